package dingo.wifi.radioheader;

import dingo.wifi.channel.Channels;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;

/** What one record's radio header says. A decoder has one, which the parsers fill afresh for each record. */
final class RadioHeader {
    /** What a parser returns in place of the header's size when the bytes are no such header. */
    static final int BAD = -1;

    enum Fcs {
        PRESENT,
        ABSENT,
        UNANNOUNCED
    }

    long tsftUs;
    int mhz;
    int dbm;
    int noiseDbm;
    Modulation modulation = Modulation.UNKNOWN;
    int flags;
    int ampduReference;
    Fcs fcs = Fcs.UNANNOUNCED;
    /** A driver that has no FCS to give may put four bytes of ones in its place. */
    boolean fcsMayBeOnes;
    /** The radio's own transmissions lack the FCS that its receptions have. */
    boolean sentByThisRadio;

    boolean padded;
    boolean lacksFrame;

    void clear() {
        tsftUs = RadioFacts.NO_TSFT;
        mhz = RadioFacts.NO_MHZ;
        dbm = RadioFacts.NO_DBM;
        noiseDbm = RadioFacts.NO_DBM;
        modulation = Modulation.UNKNOWN;
        flags = 0;
        ampduReference = RadioFacts.NO_AMPDU_REFERENCE;
        fcs = Fcs.UNANNOUNCED;
        fcsMayBeOnes = false;
        sentByThisRadio = false;
        padded = false;
        lacksFrame = false;
    }

    /** Drivers put a channel number or a frequency in the same field. */
    void setChannel(int numberOrMhz) {
        mhz = Channels.isFrequency(numberOrMhz) ? numberOrMhz : Channels.mhzOf(numberOrMhz);
    }

    RadioFacts toFacts() {
        return new RadioFacts(
                tsftUs, mhz, dbm, noiseDbm, modulation, flags | (sentByThisRadio ? RadioFacts.OWN : 0), ampduReference);
    }

    /** For fields of no fixed unit: zero stands for "unknown", and a positive level is on the driver's own scale. */
    static int dbmIfNegative(int level) {
        return level < 0 && level > RadioFacts.NO_DBM ? level : RadioFacts.NO_DBM;
    }
}
