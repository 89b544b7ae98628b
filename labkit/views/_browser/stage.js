// The widget: it lays a scene out, and plays and scrubs it with no help from the kernel.

// Boxes for the panels and charts: charts stand beside one panel, and below several or in a narrow window.
function layOut({ panels, charts }, width) {
  const wide = width >= 600;
  if (wide && panels.length === 1 && charts.length) {
    const split = Math.round((width * panels[0].weight) / (panels[0].weight + 1));
    const labelled = charts.map((chart, i) => chart.xLabel !== null || charts[i + 1]?.xLabel !== null);
    const labels = 16 * labelled.filter(Boolean).length;
    const height = Math.max(350, 120 * charts.length + labels);
    let y = 0;
    const chartBoxes = charts.map((_, i) => {
      const box = { x: split, y, width: width - split, height: Math.floor((height - labels) / charts.length) + 16 * labelled[i], labelled: labelled[i] };
      y += box.height;
      return box;
    });
    return { height, panelBoxes: [{ x: 0, y: 0, width: split, height }], chartBoxes };
  }
  const total = panels.reduce((sum, panel) => sum + panel.weight, 0);
  let x = 0;
  const panelBoxes = panels.map(({ weight }, i) => {
    if (!wide) return { x: 0, y: 280 * i, width, height: 280 };
    x += (width * weight) / total;
    return { x: Math.round(x - (width * weight) / total), y: 0, width: Math.floor((width * weight) / total), height: charts.length ? 310 : 370 };
  });
  const top = Math.max(0, ...panelBoxes.map((box) => box.y + box.height));
  const columns = !wide ? 1 : charts.length === 3 && width >= 840 ? 3 : Math.min(2, charts.length);
  const size = { width: Math.floor(width / columns), height: panels.length ? 170 : 240, labelled: true };
  const chartBoxes = charts.map((_, i) => ({ x: (i % columns) * size.width, y: top + Math.floor(i / columns) * size.height, ...size }));
  return { height: Math.max(top, ...chartBoxes.map((box) => box.y + box.height)), panelBoxes, chartBoxes };
}

// "Crank angle φ, °" and 30 give "Crank angle φ = 30°".
function positionText(label, value, size) {
  const [, name, unit] = label.match(/^(.*), ([^,]*)$/) ?? [label, label, ""];
  return `${name} = ${format(value, size)}${unit === "°" ? "" : " "}${unit}`;
}

function render({ model, el }) {
  // The attribute keeps JupyterLab's own shortcuts away from the keys used here.
  const stage = html(el, "div", "stage", { "data-lm-suppress-shortcuts": "true" });
  const bar = html(stage, "div", "bar");
  const button = html(bar, "button", "play", { type: "button" });
  const scrubber = html(bar, "input", "scrubber", { type: "range", min: 0, "aria-label": "Position in the cycle" });
  const position = html(bar, "span", "position");
  const sheet = html(stage, "div", "sheet");
  const picture = svg(sheet, "svg", { class: "labkit-picture", role: "img", tabindex: 0 });
  const problem = html(sheet, "div", "problem", { role: "alert" });
  const readout = html(stage, "div", "readout");
  const note = html(stage, "div", "note");

  let scene = null;
  let abscissa = [0];
  let movers = [];
  let width = 0;
  let phase = null; // the share of the frames played; from 1 to 2 on the way back
  let request = null;

  const currentFrame = () => Math.min(abscissa.length - 1, Math.floor((phase < 1 ? phase : 2 - phase) * abscissa.length));

  function showFrame() {
    if (!scene) return;
    const frame = currentFrame();
    for (const move of movers) move(frame);
    scrubber.value = frame;
    position.textContent = positionText(scene.xLabel, abscissa[frame], Math.abs(abscissa.at(-1) - abscissa[0]));
    set(scrubber, { "aria-valuetext": position.textContent });
    readout.textContent = atFrame(scene.readouts, frame);
  }

  function setPlaying(playing) {
    cancelAnimationFrame(request);
    request = null;
    button.textContent = playing ? "Pause" : "Play";
    if (!playing) return;
    let before = null;
    request = requestAnimationFrame(function step(now) {
      const shown = currentFrame();
      phase = (phase + Math.min(now - (before ?? now), 250) / 1000 / scene.period) % (scene.bounce ? 2 : 1);
      before = now;
      if (currentFrame() !== shown) showFrame();
      request = requestAnimationFrame(step);
    });
  }

  function seek(frame) {
    setPlaying(false);
    phase = (frame + 0.5) / abscissa.length;
    showFrame();
  }

  function draw() {
    problem.textContent = model.get("problem");
    stage.classList.toggle("labkit-impossible", Boolean(model.get("problem")));
    scene = model.get("description").x ? model.get("description") : null;
    width = Math.max(280, Math.floor(sheet.clientWidth) || 760);
    picture.replaceChildren();
    if (scene) {
      const bytes = model.get("numbers");
      const numbers = new Float32Array(bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.byteLength));
      const rows = ([start, count, size]) => Array.from({ length: count }, (_, i) => numbers.subarray(start + i * size, start + (i + 1) * size));
      [abscissa] = rows(scene.x);
      const context = { rows, seek, frames: abscissa.length, x: abscissa, xLabel: scene.xLabel, glyphs: scene.glyphs };
      const { height, panelBoxes, chartBoxes } = layOut(scene, width);
      set(picture, { viewBox: `0 0 ${width} ${height}`, "aria-label": scene.alt });
      movers = [
        ...scene.panels.map((panel, i) => drawPanel(picture, panel, panelBoxes[i], context)),
        ...scene.charts.map((chart, i) => drawChart(picture, chart, chartBoxes[i], context)),
      ];
      scrubber.max = abscissa.length - 1;
      note.textContent = scene.note;
      phase ??= (scene.opening + 0.5) / abscissa.length;
      // Room for the longest position, so that the scrubber holds still while it plays.
      const longest = positionText(scene.xLabel, -Math.max(...abscissa.map(Math.abs)), Math.abs(abscissa.at(-1) - abscissa[0]));
      position.style.minWidth = `${Math.ceil(1.1 * textWidth(longest))}px`;
      if (!scene.bounce && phase >= 1) phase = 2 - phase;
      showFrame();
    }
    bar.hidden = abscissa.length < 2;
    stage.dataset.revision = model.get("revision");
  }

  button.onclick = () => setPlaying(request === null);
  scrubber.oninput = () => seek(Number(scrubber.value));
  picture.onkeydown = scrubber.onkeydown = (event) => {
    if (bar.hidden || event.ctrlKey || event.altKey || event.metaKey) return;
    const [frame, count] = [currentFrame(), abscissa.length];
    const targets = { ArrowLeft: frame + count - 1, ArrowRight: frame + 1, Home: 0, End: count - 1 };
    if (event.key === " ") setPlaying(request === null);
    else if (event.key in targets) seek(targets[event.key] % count);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  // Drawing changes the sheet's height, so it waits until the observer has finished.
  const resizing = new ResizeObserver(() => {
    if (sheet.clientWidth && Math.max(280, sheet.clientWidth) !== width) requestAnimationFrame(draw);
  });
  resizing.observe(sheet);
  model.on("change:revision", draw);
  setPlaying(false);
  draw();
  return () => {
    setPlaying(false);
    resizing.disconnect();
    model.off("change:revision", draw);
  };
}

export default { render };
