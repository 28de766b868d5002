package dingo.testbed.air;

import dingo.wifi.channel.Band;

/** One radio of an access point, its channel, and what it announces. */
final class Bss {
    /** The size of a vendor element that holds nothing. */
    static final int LEAST_VENDOR_BYTES = 6;

    private static final int BEACON_INTERVAL_TU = 100;
    private static final int PROBE_RESPONSE_VENDOR_BYTES = 42;

    final ChannelLoad load = new ChannelLoad();

    private final Station station;
    private final Spectrum spectrum;
    private final byte[] beforeTrafficMap;
    private byte[] afterLoad;
    private int clients;

    /** It is as wide as its station is. */
    Bss(Station station, int mhz) {
        this.station = station;
        spectrum = new Spectrum(mhz, station.capabilities.widthMhz());
        beforeTrafficMap = new BodyWriter()
                .int16(BEACON_INTERVAL_TU)
                .int16(Elements.CAPABILITY)
                .append(Elements.ssid(this))
                .append(Elements.rates(mhz))
                .append(Elements.channel(mhz))
                .toBytes();
        afterLoad = new BodyWriter()
                .append(Elements.rsn(!requiresSae(), true))
                .append(Elements.standards(station.capabilities.standard(), spectrum))
                .toBytes();
    }

    Station station() {
        return station;
    }

    int mhz() {
        return spectrum.mhz();
    }

    Spectrum spectrum() {
        return spectrum;
    }

    /** 6 GHz allows WPA3 alone. Elsewhere a network takes WPA2 too. */
    boolean requiresSae() {
        return Propagation.band(mhz()) == Band.GHZ_6;
    }

    int clients() {
        return clients;
    }

    void addClients(int count) {
        clients += count;
    }

    void announce(Bss neighbor) {
        afterLoad = new BodyWriter()
                .append(afterLoad)
                .append(Elements.neighbor(neighbor))
                .toBytes();
    }

    /** The sender is the network's own station, or one that poses as it. */
    byte[] beacon(Station sender, long trueUs, int vendorBytes) {
        return announcement(sender.timerUs(trueUs), Elements.trafficMap(), vendorBytes);
    }

    byte[] probeResponse(long trueUs) {
        return announcement(station.timerUs(trueUs), Mpdu.NO_BODY, PROBE_RESPONSE_VENDOR_BYTES);
    }

    private byte[] announcement(long timerUs, byte[] trafficMap, int vendorBytes) {
        return new BodyWriter()
                .int64(timerUs)
                .append(beforeTrafficMap)
                .append(trafficMap)
                .append(Elements.load(clients, load.share()))
                .append(afterLoad)
                .vendorElement(vendorBytes)
                .toBytes();
    }
}
