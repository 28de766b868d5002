package dingo.wifi.capture;

import java.io.IOException;

/** A capture goes past a stated limit. With no frame before that point, the whole file is refused. */
final class LimitExceededException extends IOException {
    private static final long serialVersionUID = 1;

    LimitExceededException(String message) {
        super(message);
    }
}
