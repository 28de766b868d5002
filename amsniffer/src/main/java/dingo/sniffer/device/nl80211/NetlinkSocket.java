package dingo.sniffer.device.nl80211;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.util.Arrays;

/** Asks the kernel over a generic netlink socket. Each request has its own, so threads share nothing. */
final class NetlinkSocket {
    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW = 3;
    private static final int NETLINK_GENERIC = 16;
    private static final int MSG_DONTWAIT = 0x40;
    /** The kernel fills no datagram beyond this unless offered more. */
    private static final int DATAGRAM_BYTES = 8192;

    static {
        Native.register(NetlinkSocket.class, Platform.C_LIBRARY_NAME);
    }

    private NetlinkSocket() {}

    static Netlink.Answer ask(byte[] request) throws IOException {
        int socket = -1;
        try {
            socket = socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC);
            // The kernel does the work within this call, so the answer is never waited for.
            send(socket, request, new NativeLong(request.length), 0);
            var answer = new Netlink.Answer();
            var buffer = new byte[DATAGRAM_BYTES];
            while (!answer.complete) {
                NativeLong length = recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT);
                answer.take(Arrays.copyOf(buffer, length.intValue()));
            }
            return answer;
        } catch (LastErrorException e) {
            throw new IOException("netlink fails with " + e.getMessage(), e);
        } finally {
            if (socket >= 0) close(socket);
        }
    }

    private static native int socket(int domain, int type, int protocol) throws LastErrorException;

    private static native NativeLong send(int socket, byte[] bytes, NativeLong length, int flags)
            throws LastErrorException;

    private static native NativeLong recv(int socket, byte[] bytes, NativeLong length, int flags)
            throws LastErrorException;

    private static native int close(int socket);
}
