// The mouse in the lanes: a click chooses a phase, and a drag of its edge changes its length.
import {oneAtATime} from './api.js';
import {startChanging} from './changes.js';
import {part} from './dom.js';
import {goTo} from './editor.js';
import {drawLanes, lanes, scale} from './lanes.js';
import {laneSpans, refresh, samePlace, view} from './view.js';

/**
 * @param {PointerEvent} down
 * @param {Span} span
 * @param {Place} place
 */
function drag(down, span, place) {
    // Every earlier run of a repeated phase grows too, and moves this edge.
    const runs = laneSpans(view.lane).filter(other => other.start <= span.start && samePlace(other.place, place));
    const framePixels = runs.length * scale.pixels * span.length / span.frames;
    const change = startChanging();
    let wanted = span.frames;
    let isRefused = false;
    const send = oneAtATime(async () => {
        isRefused = isRefused || !await change({change: 'length', place, value: wanted});
    });
    const move = (/** @type {PointerEvent} */ event) => {
        const frames = Math.max(1, span.frames + Math.round((event.clientX - down.clientX) / framePixels));
        if (frames !== wanted) {
            wanted = frames;
            send();
        }
    };
    scale.isFixed = true;
    lanes.setPointerCapture(down.pointerId);
    lanes.addEventListener('pointermove', move);
    lanes.addEventListener('lostpointercapture', () => {
        lanes.removeEventListener('pointermove', move);
        scale.isFixed = false;
        drawLanes();
    }, {once: true});
}

/** @param {PointerEvent} event */
function press(event) {
    const {target} = event;
    if (event.button !== 0 || view.isOld || !(target instanceof SVGElement) || target.dataset.lane === undefined) {
        return;
    }
    view.lane = Number(target.dataset.lane);
    const span = laneSpans(view.lane)[Number(target.dataset.span)];
    if (span.place !== null) {
        part('lanes-window').focus({preventScroll: true});
        goTo(span.place);
        refresh();
        if (target.classList.contains('edge')) {
            drag(event, span, span.place);
        }
    }
}

/**
 * @param {number} factor
 * @param {number} x the point of the window that stays where it is
 */
export function zoomBy(factor, x = part('lanes-window').clientWidth / 2) {
    const MOST_ZOOM = 128;
    const frame = part('lanes-window');
    const share = (frame.scrollLeft + x) / scale.zoom;
    scale.zoom = Math.max(1, Math.min(MOST_ZOOM, scale.zoom * factor));
    drawLanes();
    frame.scrollLeft = share * scale.zoom - x;
}

export function startPointer() {
    const frame = part('lanes-window');
    lanes.addEventListener('pointerdown', press);
    frame.addEventListener('wheel', event => {
        if (event.ctrlKey) {
            event.preventDefault();
            zoomBy(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - frame.getBoundingClientRect().left);
        }
    }, {passive: false});
    part('zoom-in').addEventListener('click', () => zoomBy(2));
    part('zoom-out').addEventListener('click', () => zoomBy(0.5));
    part('zoom-fit').addEventListener('click', () => zoomBy(0));
}
