// A chart, with a cursor and the curves' values at the present frame.

// A curve's value at the abscissa `x`, for a curve that has samples of its own.
function interpolate(xs, ys, x) {
  for (let i = 1; i < xs.length; i++) {
    if ((xs[i - 1] - x) * (xs[i] - x) <= 0) return ys[i - 1] + ((ys[i] - ys[i - 1]) * (x - xs[i - 1])) / (xs[i] - xs[i - 1] || 1);
  }
  return NaN;
}

// One closed piece for each run of finite values.
function areaData([xs, lows, highs], toPixels) {
  let data = "";
  let run = [];
  for (let i = 0; i <= xs.length; i++) {
    if (Number.isFinite(xs[i] + lows[i] + highs[i])) run.push(i);
    else if (run.length) {
      const there = run.map((k) => toPixels(xs[k], lows[k]));
      data += `${pathData(there.concat(run.reverse().map((k) => toPixels(xs[k], highs[k]))))}Z`;
      run = [];
    }
  }
  return data;
}

// The title and the key flow along the top. Returns their height, and the text of each curve's entry.
function drawKey(view, chart, width, valueWidth) {
  set(text(view, chart.yLabel, 4, 9, "start"), { class: "labkit-title" });
  let [x, y] = [chart.yLabel ? textWidth(chart.yLabel, 600) + 18 : 4, 9];
  function entry(label, swatch, extra = 0) {
    const needed = 26 + textWidth(label) + extra;
    if (x + needed > width + 8 && x > 4) [x, y] = [4, y + 15];
    svg(view, "path", { d: `M${x} ${y}h14`, "stroke-linecap": "butt", ...swatch });
    x += needed;
    return text(view, label, x - needed + 18, y, "start");
  }
  const entries = chart.curves.map(({ label, colour, dashed }) => {
    if (!label && chart.curves.length > 1) return null;
    return entry(label, { stroke: colour, "stroke-width": 2, "stroke-dasharray": dashed ? DASHES : "none" }, valueWidth);
  });
  const shaded = new Map([...chart.areas, ...chart.bands].map(({ label, colour }) => [label, colour]));
  for (const [label, colour] of shaded) if (label) entry(label, { stroke: colour, "stroke-width": 10, opacity: 0.4 });
  return { height: y + 13, entries };
}

function drawMarkers(plot, markers, toPixels, area, ink) {
  for (const { x, y, label, colour } of markers) {
    const [px, py] = toPixels(x ?? 0, y ?? 0);
    const at = [x === null ? area.width - 4 : px, y === null ? 4 : py];
    const dashed = { stroke: colour, "stroke-dasharray": DASHES, opacity: 0.7 };
    if (x !== null && y !== null) svg(plot, "path", { d: `M${round(px)} ${round(py) - 4}l4 4l-4 4l-4 -4Z`, fill: colour });
    else if (x !== null) svg(plot, "path", { d: `M${round(px)} 0V${area.height}`, ...dashed });
    else if (y !== null) svg(plot, "path", { d: `M0 ${round(py)}H${area.width}`, ...dashed });
    if (!label) continue;
    if (x === null) addInk(ink, [[0, py], [area.width, py]], 1);
    if (y === null) addInk(ink, [[px, 0], [px, area.height]], 1);
    const [dx, dy] = freeSide([{ at, ink }], textWidth(label), area);
    set(text(plot, label, round(at[0] + dx), round(at[1] + dy), "middle", colour), { class: "labkit-note-mark" });
  }
}

function drawChart(root, chart, box, { rows, frames, x: abscissa, xLabel, seek }) {
  const view = viewport(root, box);
  const [left, right, bottom, top] = chart.limits;
  const size = Math.min(Math.max(Math.abs(top), Math.abs(bottom)), 5 * Math.abs(top - bottom));
  const key = drawKey(view, chart, box.width, textWidth(format(-size, size)) + 12);
  const area = { x: 52, y: key.height, width: box.width - 66, height: Math.max(20, box.height - key.height - (box.labelled ? 36 : 20)) };
  const toPixels = (x, y) => [((x - left) / (right - left)) * area.width, ((y - top) / (bottom - top)) * area.height];
  const label = chart.xLabel ?? xLabel;

  let grid = "";
  for (const tick of ticks(left, right, area.width / 48, label.endsWith("°"))) {
    const x = round(area.x + toPixels(tick, 0)[0]);
    grid += `M${x} ${area.y}v${area.height}`;
    text(view, tickText(tick), x, area.y + area.height + 10, "middle", "var(--faint)");
  }
  for (const tick of ticks(bottom, top, Math.max(3.2, area.height / 26))) {
    const y = round(area.y + toPixels(0, tick)[1]);
    grid += `M${area.x} ${y}h${area.width}`;
    text(view, tickText(tick), area.x - 5, y, "end", "var(--faint)");
  }
  svg(view, "path", { d: grid, stroke: "var(--light)" });
  svg(view, "path", { d: `M${area.x} ${area.y}v${area.height}h${area.width}`, stroke: "var(--faint)", fill: "none" });
  if (box.labelled) text(view, label, area.x + area.width / 2, area.y + area.height + 26);

  const plot = viewport(view, area);
  for (const { start, end, colour } of chart.bands) {
    if (start === null || end === null) continue;
    const [from, to] = [round(toPixels(start, 0)[0]), round(toPixels(end, 0)[0])];
    svg(plot, "path", { d: `M${from} 0H${to}V${area.height}H${from}Z`, fill: colour, opacity: 0.22 });
  }
  for (const shaded of chart.areas) svg(plot, "path", { d: areaData(rows(shaded.rows), toPixels), fill: shaded.colour, opacity: 0.4 });
  const ink = [];
  const curves = chart.curves.map((curve) => {
    const [xs, ys] = rows(curve.rows);
    const points = Array.from(xs, (x, i) => toPixels(x, ys[i]));
    svg(plot, "path", { d: pathData(points), ...strokeOf({ ...curve, width: 1.4, fill: "none" }) });
    if (chart.markers.length) addInk(ink, points, 1);
    return { ...curve, xs, ys };
  });
  drawMarkers(plot, chart.markers, toPixels, area, ink);

  const shared = chart.xLabel === null;
  const cursor = svg(plot, "path", { class: "labkit-cursor", stroke: "var(--faint)", "stroke-width": 1.2 });
  const dots = curves.map(({ colour }) => svg(plot, "circle", { r: 3.5, fill: colour, stroke: "var(--paper)" }));
  if (shared && frames > 1) {
    const handle = svg(plot, "rect", { width: area.width, height: area.height, class: "labkit-handle" });
    handle.onpointerdown = handle.onpointermove = (event) => {
      if (event.buttons !== 1) return;
      const edge = handle.getBoundingClientRect();
      const x = left + ((event.clientX - edge.left) / edge.width) * (right - left);
      seek(abscissa.reduce((best, value, i) => (Math.abs(value - x) < Math.abs(abscissa[best] - x) ? i : best), 0));
    };
  }

  return (frame) => {
    if (shared && frames > 1) set(cursor, { d: `M${round(toPixels(abscissa[frame], 0)[0])} 0V${area.height}` });
    curves.forEach(({ xs, ys, byFrame, label }, i) => {
      const follows = byFrame && xs.length === frames;
      const [x, y] = follows ? [xs[frame], ys[frame]] : [abscissa[frame], shared ? interpolate(xs, ys, abscissa[frame]) : NaN];
      const at = toPixels(x, y);
      show(dots[i], isPoint(at));
      if (isPoint(at)) set(dots[i], { cx: round(at[0]), cy: round(at[1]) });
      if (key.entries[i] && (follows || shared)) key.entries[i].textContent = `${label}${label && ": "}${format(y, size)}`;
    });
  };
}
