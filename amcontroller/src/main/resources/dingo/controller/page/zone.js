// Works out when each radio of a zone listens to what, and when a neighbour listens to the same.

/**
 * A radio's visits within one cycle. It hears nothing from `start` until `hears`; one that wraps round is cut in two.
 * A slow radio shows the start of its own, longer cycle.
 */
function visitsOf({ slots = [], offsetMs, switchUs, cycleMs: ownCycleMs }, cycleMs) {
  const visits = [];
  let start = offsetMs;
  slots.forEach(([mhz, dwellMs], i) => {
    const deafMs = mhz === slots.at(i - 1)[0] ? 0 : Math.min(dwellMs, Math.ceil(Math.max(0, switchUs) / 1000));
    for (const shift of [0, ownCycleMs]) {
      const within = (ms) => Math.min(cycleMs, Math.max(0, ms - shift));
      const visit = { mhz, dwellMs, start: within(start), hears: within(start + deafMs), end: within(start + dwellMs) };
      if (visit.end > visit.start) visits.push(visit);
    }
    start += dwellMs;
  });
  return visits;
}

function link(one, other) {
  let overlapMs = 0;
  for (const ours of one.visits) {
    for (const theirs of other.visits) {
      if (ours.mhz !== theirs.mhz) continue;
      const overlap = { start: Math.max(ours.hears, theirs.hears), end: Math.min(ours.end, theirs.end) };
      if (overlap.end <= overlap.start) continue;
      one.overlaps.push(overlap);
      other.overlaps.push(overlap);
      overlapMs += overlap.end - overlap.start;
    }
  }
  one.neighbors.push(other);
  other.neighbors.push(one);
  return { one, other, overlapMs };
}

export function buildZone(answer, states) {
  const stateOf = new Map(states.map((state) => [state.id, state]));
  const radios = answer.radios.map((radio, place) => ({
    health: 'starting',
    state: 'starting',
    ...stateOf.get(radio.id),
    id: radio.id,
    place,
    visits: visitsOf(radio, answer.cycleMs || 0),
    neighbors: [],
    overlaps: [],
  }));
  return { ...answer, radios, links: answer.neighbors.map(([one, other]) => link(radios[one], radios[other])) };
}
