import dingo.api.Frame;
import dingo.api.Reception;
import dingo.api.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Prints who sent each frame, and which radios heard it. */
public final class PrintFrames {
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 0) {
            System.err.println("usage: PrintFrames HOST:PORT [FILTER [KEY_FILE]]");
            System.exit(2);
        }
        Subscriber.Builder builder = Subscriber.to(args[0]);
        if (args.length > 1) builder.filter(args[1]);
        if (args.length > 2) builder.keyFile(Path.of(args[2]));
        try (Subscriber subscriber = builder.open()) {
            while (!System.out.checkError()) {
                subscriber.next(Duration.ofSeconds(1)).ifPresent(PrintFrames::print);
            }
        }
    }

    private static void print(Frame frame) {
        var radios = frame.receptions().stream().map(Reception::radio).toList();
        System.out.println(frame.time() + " from " + frame.transmitter().orElse("-") + " heard by " + radios);
    }
}
