// The tuning cursor. It interpolates the figures in the page, and decides nothing.

function unitFor(hz) {
  const size = Math.abs(hz);
  return size >= 1e10 ? [1e9, "GHz"] : size >= 1e6 ? [1e6, "MHz"] : size >= 1e3 ? [1e3, "kHz"] : [1, "Hz"];
}

function hzText(hz) {
  const [scale, unit] = unitFor(hz);
  return `${Number((hz / scale).toPrecision(8))} ${unit}`;
}

function lossAt(points, hz) {
  const after = points.findIndex(([x]) => x >= hz);
  if (after <= 0) return points.at(after)[1];
  const [[x0, y0], [x1, y1]] = [points[after - 1], points[after]];
  return y0 + ((y1 - y0) * (hz - x0)) / (x1 - x0);
}

// A boundary spur's offset, from 0 to 1. There is no spur right on a boundary, where this is 0.
function toothAt(teeth, u) {
  const [low, high, first, last] = teeth.find(([a, b]) => a - 1e-12 <= u && u <= b + 1e-12) ?? [0, 0, 0, 0];
  return high > low ? first + ((last - first) * (u - low)) / (high - low) : first;
}

function spursAt(data, u) {
  const holds = (low, high) => low - 1e-12 <= u && u <= high + 1e-12;
  const values = data.teeth.map((teeth) => toothAt(teeth, u));
  return data.spurs
    .filter((spur) => spur.exists.some((span) => holds(...span)) && (!spur.teeth || values[spur.teeth] > 1e-10))
    .map((spur) => {
      const at = ([first, last, reach = 0]) => first + (last - first) * u + reach * values[spur.teeth];
      const hz = Math.abs(at(spur.centre));
      const terms = spur.terms.map(([weight, curve, line]) => [weight, data.curves[curve], at(line)]);
      const outside = terms.some(([, { known }, x]) => known && (x < known[0] || x > known[1]));
      return {
        ...spur,
        hz,
        offset: Math.round((hz - at(data.rf)) * 1e3) / 1e3,
        level: terms.reduce((sum, [weight, { loss }, x]) => sum + weight * lossAt(loss, x), spur.base),
        assumed: spur.assumed || outside,
        broken: spur.breaks.filter(([, low, high]) => holds(low, high)).map(([status, , , rule]) => `${rule}: ${status}`),
      };
    })
    .sort((a, b) => !a.broken.length - !b.broken.length || Math.abs(a.offset) - Math.abs(b.offset));
}

function cursorRow(spur) {
  const level = spur.level === null ? "–" : `${Math.abs(spur.level).toFixed(1)} dB ${spur.level < 0 ? "above" : "down"}${spur.bound ? " or weaker" : ""}${spur.assumed ? " (assumed)" : ""}`;
  const figures = [hzText(spur.hz), (spur.offset > 0 ? "+" : "") + hzText(spur.offset), level];
  const row = element("tr", {}, element("td", { className: "text" }, spur.name), element("td", {}, spur.broken.join("; ") || "passes"));
  row.append(...figures.map((text) => element("td", { className: "n" }, text)));
  row.dataset.key = spur.key;
  return row;
}

function makeCursor(source) {
  const data = JSON.parse(source.textContent);
  const [low, high] = data.tuned;
  const [scale, unit] = unitFor(high);
  const step = data.step ?? (high - low) / 1000;
  const last = Math.floor((high - low) / step + 1e-9);
  const slider = element("input", { type: "range", min: 0, max: last, value: Math.floor(last / 2), ariaLabel: "Tuning" });
  const typed = element("input", { type: "number", step: "any", min: low / scale, max: high / scale });
  const body = element("tbody");
  const heads = ["Product", "Status", "Frequency", "Offset", "Level from wanted"];
  const head = element("tr", {}, ...heads.map((text, i) => element("th", { className: i > 1 ? "n" : "" }, text)));
  const unshown = data.unshown ? ` ${data.unshown} products with findings are not among them.` : "";
  const box = element(
    "details",
    { className: "cursor" },
    element("summary", {}, "Tuning cursor: the spurs at one frequency"),
    slider,
    element("label", {}, "Tuned to ", typed, ` ${unit}`),
    element("div", { className: "scroll" }, element("table", {}, element("thead", {}, head), body)),
    element("p", { className: "note" }, `These are the products in this band's charts, at their window's centre. ${data.interferer}${unshown}`),
  );
  const marks = [...source.closest("section").querySelectorAll("svg[data-tuned]")].map((svg) => {
    const mark = svg.querySelector(".art").appendChild(document.createElementNS(svg.namespaceURI, "path"));
    mark.setAttribute("stroke", "#7b2fa3");
    mark.setAttribute("class", "labels tuning-mark");
    return [mark, svg.dataset.plot.split(" ").map(Number)];
  });

  function show(hz) {
    const u = Math.min(Math.max((hz - low) / (high - low), 0), 1);
    body.replaceChildren(...spursAt(data, u).map(cursorRow));
    const share = data.log ? Math.log(1 + (u * (high - low)) / low) / Math.log(high / low) : u;
    for (const [mark, [left, top, right, bottom]] of marks) {
      mark.setAttribute("d", box.open ? `M${left + (right - left) * share} ${top}V${bottom}` : "");
    }
  }

  function slide() {
    const hz = low + slider.value * step;
    typed.value = Number((hz / scale).toPrecision(12));
    slider.setAttribute("aria-valuetext", hzText(hz));
    show(hz);
  }

  slider.addEventListener("input", slide);
  box.addEventListener("toggle", () => show(typed.value * scale));
  typed.addEventListener("input", () => {
    if (typed.value === "" || !typed.checkValidity()) return;
    slider.value = Math.round((typed.value * scale - low) / step);
    show(data.step ? low + slider.value * step : typed.value * scale);
  });
  source.after(box);
  slide();
}

document.querySelectorAll(".cursor-data").forEach(makeCursor);
