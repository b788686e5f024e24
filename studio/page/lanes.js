// Draws the lanes. Only positions on the screen are worked out here; times and voltages come from the server.
import {element, find, part, shape} from './dom.js';
import {samePlace, spansOf, view} from './view.js';

const TOP = 18;
const AXIS = 22;
const SIDE = 10;
const EDGE = 8;
const LETTER = 6.5;
/** For a level whose voltage is not known. */
const USUAL_HEIGHTS = [0, 1, -1, 0.5];

export const lanes = find('lanes', SVGSVGElement);

export const scale = {
    zoom: 1,
    /** Of the whole axis, in its unit. It stays fixed during a drag. */
    length: 1,
    isFixed: false,
    /** Pixels for one unit of the axis. */
    pixels: 1,
};

/** @param {number} time */
export function xOf(time) {
    return SIDE + time * scale.pixels;
}

/**
 * @typedef {{index: number, top: number, height: number, zero: number, swing: number}} Strip
 * @typedef {{volts: number, impulse: number}} Peaks
 */

/** @param {Picture} picture */
function peaksOf(picture) {
    const rows = picture.lanes.flatMap(({own, other}) => [own, other]).flatMap(row => row === null ? [] : [row]);
    const largest = (/** @type {number[]} */ values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0) || 1;
    return {
        volts: largest(rows.flatMap(row => row.levels.map(({volts}) => volts || 0))),
        impulse: largest(rows.flatMap(row => row.impulse.map(([, impulse]) => impulse))),
    };
}

/**
 * @param {Strip} strip
 * @param {Peaks} peaks
 * @param {Row} row
 * @param {number} level
 */
function yOf(strip, peaks, row, level) {
    const {volts} = row.levels[level];
    return strip.zero - strip.swing * (volts === null ? USUAL_HEIGHTS[level] : volts / peaks.volts);
}

/**
 * @param {Strip} strip
 * @param {Peaks} peaks
 * @param {Row} row
 * @param {Span[]} spans
 */
function outline(strip, peaks, row, spans) {
    const steps = spans.map(({start, length, levels}) => levels === null ?
        `V${strip.zero}M${xOf(start + length)},${strip.zero}` :
        `V${yOf(strip, peaks, row, levels[row.row])}H${xOf(start + length)}`);
    return `M${xOf(0)},${strip.zero}${steps.join('')}V${strip.zero}`;
}

/**
 * The first of the texts that fits.
 * @param {Span} span
 * @param {number} y
 * @param {string[]} texts
 */
function caption(span, y, ...texts) {
    const text = texts.find(({length}) => length * LETTER < span.length * scale.pixels);
    return text ? [shape('text', {x: xOf(span.start + span.length / 2), y, 'text-anchor': 'middle'}, text)] : [];
}

/**
 * @param {Strip} strip
 * @param {Peaks} peaks
 * @param {Row} row
 * @param {Span} span
 * @param {number} index
 */
function spanShapes(strip, peaks, row, span, index) {
    const box = {x: xOf(span.start), width: span.length * scale.pixels};
    const isMarked = samePlace(span.place, view.phase);
    const marks = `${isMarked ? ' marked' : ''}${isMarked && strip.index === view.lane ? ' chosen' : ''}`;
    const where = {'data-lane': strip.index, 'data-span': index, y: strip.top + 1, height: strip.height - 2};
    const target = shape('rect', {...box, ...where, class: `phase${marks}`});
    const length = `${span.frames} ${span.frames === 1 ? 'frame' : 'frames'}`;
    if (span.levels === null) {
        target.append(shape('title', {}, `${span.runs} more runs of the repeat, ${length}`));
        return [target, ...caption(span, strip.zero - 4, `${span.runs} more runs`, `×${span.runs}`)];
    }
    const level = span.levels[row.row];
    const {name, text} = row.levels[level];
    const y = yOf(strip, peaks, row, level);
    const area = {y: Math.min(y, strip.zero), height: Math.abs(y - strip.zero), class: `area level-${level}`};
    target.append(shape('title', {}, [span.label, text, length, span.time].filter(Boolean).join(', ')));
    const captionY = strip.zero + (y < strip.zero ? 13 : -5);
    return [target, shape('rect', {...box, ...area}), ...caption(span, captionY, `${name} · ${span.frames}`, name)];
}

/**
 * @param {Strip} strip
 * @param {Span} span
 * @param {number} index
 */
function edgeShape(strip, span, index) {
    const inside = Math.min(EDGE / 2, span.length * scale.pixels / 3);
    return shape('rect', {
        'class': 'edge', 'data-lane': strip.index, 'data-span': index,
        'x': xOf(span.start + span.length) - inside, 'y': strip.top, 'width': 2 * inside + 1, 'height': strip.height,
    });
}

/**
 * @param {Picture} picture
 * @param {Strip} strip
 * @param {Peaks} peaks
 * @param {number} width
 */
function laneShapes(picture, strip, peaks, width) {
    const {own, other} = picture.lanes[strip.index];
    const spans = spansOf(picture.own, own);
    const group = shape('g', {},
        shape('line', {class: 'grid', x1: 0, x2: width, y1: strip.top, y2: strip.top}),
        shape('line', {class: 'faint', x1: 0, x2: width, y1: strip.zero, y2: strip.zero}));
    if (own !== null && spans.length === 0) {
        group.append(shape('text', {class: 'quiet', x: SIDE, y: strip.zero - 4}, `stays at ${own.levels[0].name}`));
    } else if (own !== null) {
        const points = own.impulse.map(([time, net]) => [xOf(time), strip.zero - strip.swing * net / peaks.impulse]);
        spans.forEach((span, index) => group.append(...spanShapes(strip, peaks, own, span, index)));
        group.append(shape('path', {class: 'trace', d: outline(strip, peaks, own, spans)}),
            shape('polyline', {class: 'impulse', points: points.join(' ')}), ...group.querySelectorAll('text'));
        spans.forEach((span, index) => span.levels && group.append(edgeShape(strip, span, index)));
    }
    if (other !== null) {
        group.append(shape('path', {class: 'other', d: outline(strip, peaks, other, spansOf(picture.other, other))}));
    }
    return group;
}

/**
 * @param {Picture} picture
 * @param {number} bottom
 * @param {number} width
 */
function axisShapes(picture, bottom, width) {
    const LEAST_GAP = 80;
    const power = 10 ** Math.floor(Math.log10(LEAST_GAP / scale.pixels));
    const step = power * ([1, 2, 5].find(factor => factor * power * scale.pixels >= LEAST_GAP) || 10);
    const group = shape('g', {}, shape('line', {class: 'grid', x1: 0, x2: width, y1: bottom, y2: bottom}));
    for (let tick = 0; xOf(tick * step) < width; tick++) {
        const x = xOf(tick * step);
        const text = `${Number((tick * step).toPrecision(10))} ${picture.unit}`;
        group.append(shape('line', {class: 'faint', x1: x, x2: x, y1: TOP, y2: bottom + 4}));
        if (x + text.length * LETTER < width) {
            group.append(shape('text', {class: 'quiet', x: x - 3, y: bottom + 16}, text));
        }
    }
    for (const span of picture.own.timelines.length === 1 ? picture.own.timelines[0] : []) {
        group.append(...caption(span, TOP - 5, span.label || ''));
    }
    return group;
}

/**
 * @param {Lane} lane
 * @param {Strip} strip
 */
function laneName({own, other}, strip) {
    const row = own || other;
    const nets = [own && own.net && `net ${own.net}`, other && other.net && `was ${other.net}`];
    const name = element('div', strip.index === view.lane ? 'chosen' : '', element('strong', '', row ? row.name : ''),
        ...nets.flatMap(net => net ? [element('span', 'quiet', net)] : []));
    name.style.height = `${strip.height}px`;
    return name;
}

/**
 * A row that is never driven needs little room.
 * @param {Picture} picture
 * @returns {Strip[]}
 */
function stripsOf(picture) {
    const [IDLE, LEAST, MOST, FOR_THE_REST] = [36, 52, 130, 320];
    const isDriven = picture.lanes.map(({own, other}) =>
        spansOf(picture.own, own).length + spansOf(picture.other, other).length > 0);
    const driven = isDriven.filter(Boolean).length;
    const room = part('scrolling').clientHeight - FOR_THE_REST - IDLE * (isDriven.length - driven);
    let bottom = TOP;
    return isDriven.map((isTall, index) => {
        const height = isTall ? Math.floor(Math.max(LEAST, Math.min(MOST, room / driven))) : IDLE;
        const top = bottom;
        bottom += height;
        return {index, top, height, zero: top + height / 2, swing: height / 2 - 6};
    });
}

export function drawLanes() {
    const {picture} = view;
    if (picture === null) {
        return;
    }
    const width = Math.floor(part('lanes-window').clientWidth * scale.zoom);
    const strips = stripsOf(picture);
    const bottom = strips.reduce((sum, {height}) => sum + height, TOP);
    const peaks = peaksOf(picture);
    scale.length = scale.isFixed ? scale.length : picture.length || 1;
    scale.pixels = Math.max(1, width - 3 * SIDE) / scale.length;
    lanes.setAttribute('width', String(width));
    lanes.setAttribute('height', String(bottom + AXIS));
    lanes.replaceChildren(axisShapes(picture, bottom, width),
        ...strips.map(strip => laneShapes(picture, strip, peaks, width)));
    part('lane-names').style.paddingTop = `${TOP}px`;
    part('lane-names').replaceChildren(...strips.map(strip => laneName(picture.lanes[strip.index], strip)));
}
