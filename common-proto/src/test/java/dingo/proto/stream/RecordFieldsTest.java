package dingo.proto.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFieldsTest {
    private final ByteBuffer buffer = ByteBuffer.allocate(RecordFields.MAX_VARINT_BYTES);

    @ParameterizedTest
    @CsvSource({"0,00", "-1,01", "1,02", "-2,03", "-65,8101", "-9223372036854775808,ffffffffffffffffff01"})
    void aSignedNumberIsWrittenInZigzagOrder(long value, String hex) {
        RecordFields.putSignedVarint(buffer, value);
        assertThat(HexFormat.of().formatHex(buffer.array(), 0, buffer.position()))
                .isEqualTo(hex);
        assertThat(RecordFields.signedVarint(buffer.flip())).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"2,false", "22,true", "108,false"})
    void aLegacyRateKeepsItsPreamble(int halfMbps, boolean shortPreamble) {
        RecordFields.putModulation(buffer, Modulation.legacy(halfMbps, shortPreamble));
        assertThat(RecordFields.modulation(buffer.flip())).isEqualTo(Modulation.legacy(halfMbps, shortPreamble));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 300})
    void aFrameKeepsEveryReceiverHoweverManyRecordsTheyTake(int count) {
        List<Receiver> receivers = IntStream.range(0, count)
                .mapToObj(i -> new Receiver("am" + i, 2412, -60, -95))
                .toList();
        var frame = new MergedFrame(1, MacHeader.of(Frames.beacon(Frames.AP, 1)), 38, Modulation.UNKNOWN, 0, receivers);
        ByteBuffer records = ByteBuffer.wrap(new MergedCodec().toBytes(frame, 0));
        assertThat(new MergedCodec().fromBytes(records)).isEqualTo(frame);
        assertThat(records.remaining()).isZero();
    }
}
