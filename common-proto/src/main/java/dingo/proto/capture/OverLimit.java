package dingo.proto.capture;

import java.io.IOException;

/** A capture goes past a stated limit. With no frame before that point, the whole file is refused. */
final class OverLimit extends IOException {
    private static final long serialVersionUID = 1;

    OverLimit(String message) {
        super(message);
    }
}
