package dingo.error;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A fault that the user can mend. Its message is one line that names the cause, and is shown with no stack trace. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }

    public Failure(String whatFailed, Throwable cause) {
        super(whatFailed + ": " + reason(cause), cause);
    }

    /** The cause in plain words: Java's file exceptions often give only the path. */
    public static String reason(Throwable cause) {
        if (cause instanceof NoSuchFileException) return "no such file or folder";
        if (cause instanceof AccessDeniedException) return "permission denied";
        if (cause instanceof FileAlreadyExistsException) return "it exists already";
        if (cause instanceof FileSystemException file && file.getReason() != null) return file.getReason();
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }
}
