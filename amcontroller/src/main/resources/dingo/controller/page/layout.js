// Places radios so that distances on the page follow hops in the neighbour graph (stress majorization).
const ROUNDS = 40;
let latest = { key: '', points: [] };

function hopsFrom(origin, count) {
  const hops = new Float32Array(count).fill(Infinity);
  hops[origin.place] = 0;
  const queue = [origin];
  for (const radio of queue) {
    for (const next of radio.neighbors) {
      if (hops[next.place] !== Infinity) continue;
      hops[next.place] = hops[radio.place] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Radios with no path between them count as a little further apart than any others. */
function distances(radios) {
  const hops = radios.map((radio) => hopsFrom(radio, radios.length));
  const furthest = Math.max(...hops.map((row) => Math.max(...row.filter(Number.isFinite))));
  return hops.map((row) => row.map((value) => Math.min(value, furthest + 1)));
}

/** Starts from the distances to radios at the graph's far ends, which unfolds it the same way every time. */
function firstGuess(apart) {
  const furthest = (row) => row.indexOf(Math.max(...row));
  const top = apart[furthest(apart[0])];
  const bottom = apart[furthest(top)];
  const side = apart[furthest(top.map((hops, i) => Math.min(hops, bottom[i])))];
  return apart.map((_, i) => ({ x: side[i] + Math.cos(i) / 3, y: (top[i] - bottom[i]) / 2 + Math.sin(i) / 3 }));
}

function relax(points, apart) {
  points.forEach((point, i) => {
    let x = 0;
    let y = 0;
    let weights = 0;
    for (let j = 0; j < points.length; j++) {
      if (j === i) continue;
      const dx = point.x - points[j].x;
      const dy = point.y - points[j].y;
      const stretch = apart[i][j] / (Math.sqrt(dx * dx + dy * dy) || 1);
      const weight = 1 / (apart[i][j] * apart[i][j]);
      x += weight * (points[j].x + dx * stretch);
      y += weight * (points[j].y + dy * stretch);
      weights += weight;
    }
    if (weights > 0) Object.assign(point, { x: x / weights, y: y / weights });
  });
}

/** A point for each radio, in the order of the zone's radios. */
export function layOut(zone) {
  const key = JSON.stringify([zone.radios.length, zone.neighbors]);
  if (key !== latest.key) {
    const apart = distances(zone.radios);
    latest = { key, points: firstGuess(apart) };
    for (let round = 0; round < ROUNDS; round++) relax(latest.points, apart);
  }
  return latest.points;
}
