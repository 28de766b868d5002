package dingo.controller.trace;

import dingo.proto.metrics.ChannelUsage;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** Adds up each channel's periods. Its series lose detail as the capture grows, and so keep a bounded size. */
public final class ChannelTotals {
    private static final int MAX_CHANNELS = 512;
    private static final int MAX_POINTS = 400;

    private static final class Sum {
        final Mean airtime = new Mean();
        final Mean decoded = new Mean();
        final Mean announced = new Mean();
        long frames;
        long listenedUs;
        long dataDecoded;
        long dataMissed;
        long retries;

        void add(ChannelUsage usage) {
            double measured = usage.measuredPercent();
            boolean load = Double.isNaN(measured) || usage.announcedPercent() > measured;
            double weight = (double) Math.max(1, usage.listenedUs());
            airtime.add(load ? usage.announcedPercent() : measured, weight);
            decoded.add(usage.decodedPercent(), weight);
            announced.add(usage.announcedPercent(), weight);
            frames += usage.frames();
            listenedUs += usage.listenedUs();
            dataDecoded += usage.dataDecoded();
            dataMissed += usage.dataMissed();
            retries += usage.retries();
        }

        void add(Sum other) {
            airtime.add(other.airtime);
            decoded.add(other.decoded);
            announced.add(other.announced);
            frames += other.frames;
            listenedUs += other.listenedUs;
            dataDecoded += other.dataDecoded;
            dataMissed += other.dataMissed;
            retries += other.retries;
        }
    }

    /** By channel, and then by the stamp at which each stretch of time begins. */
    private final SortedMap<Integer, NavigableMap<Long, Sum>> series = new TreeMap<>();

    private long stretchUs;
    private long originUs = Micros.LONG_AGO;

    public ChannelTotals(long periodUs) {
        stretchUs = periodUs;
    }

    /** Takes one channel's period, which began at this stamp. */
    public void add(long stampUs, ChannelUsage usage) {
        if (series.size() >= MAX_CHANNELS && !series.containsKey(usage.mhz())) return;
        if (originUs == Micros.LONG_AGO) originUs = stampUs;
        NavigableMap<Long, Sum> sums = series.computeIfAbsent(usage.mhz(), mhz -> new TreeMap<>());
        sums.computeIfAbsent(stretchOf(stampUs), key -> new Sum()).add(usage);
        if (sums.size() > MAX_POINTS) coarsen();
    }

    /** In ascending order of channel. */
    public List<ChannelSummary> summaries() {
        var summaries = new ArrayList<ChannelSummary>();
        series.forEach((mhz, sums) -> {
            var total = new Sum();
            sums.values().forEach(total::add);
            if (total.frames == 0) return;
            summaries.add(new ChannelSummary(
                    mhz,
                    total.frames,
                    total.listenedUs / Micros.MILLISECOND,
                    total.airtime.value(),
                    total.decoded.value(),
                    total.announced.value(),
                    Mean.percent(total.dataDecoded, total.dataDecoded + total.dataMissed),
                    Mean.percent(total.retries, total.dataDecoded),
                    sums.entrySet().stream()
                            .map(each -> point(each.getKey(), each.getValue()))
                            .toList()));
        });
        return summaries;
    }

    private ChannelSummary.Point point(long timeUs, Sum sum) {
        Double rate = sum.listenedUs < Meter.LEAST_LISTEN_US ? null : (Double) (1e6 * sum.frames / sum.listenedUs);
        return new ChannelSummary.Point(
                timeUs,
                stretchUs,
                sum.airtime.value(),
                sum.decoded.value(),
                Mean.percent(sum.retries, sum.dataDecoded),
                rate);
    }

    private long stretchOf(long stampUs) {
        return stampUs - Math.floorMod(stampUs - originUs, stretchUs);
    }

    private void coarsen() {
        stretchUs *= 2;
        series.replaceAll((mhz, sums) -> {
            var coarser = new TreeMap<Long, Sum>();
            sums.forEach((timeUs, sum) ->
                    coarser.computeIfAbsent(stretchOf(timeUs), key -> new Sum()).add(sum));
            return coarser;
        });
    }
}
