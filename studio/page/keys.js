// The keys of the picture, and those that work everywhere.
import {inTurn} from './changes.js';
import {part} from './dom.js';
import {editor, goTo} from './editor.js';
import {save} from './file.js';
import {visitNextFinding} from './findings.js';
import {changeLength, changeLevel} from './inspector.js';
import {xOf} from './lanes.js';
import {zoomBy} from './pointer.js';
import {chosenPhase, laneSpans, refresh, samePlace, view} from './view.js';

/** @param {Span | undefined} span */
function choose(span) {
    const frame = part('lanes-window');
    if (span && span.place && !view.isOld) {
        goTo(span.place);
        const [left, right] = [xOf(span.start), xOf(span.start + span.length)];
        if (left < frame.scrollLeft || right > frame.scrollLeft + frame.clientWidth) {
            frame.scrollLeft = left - frame.clientWidth / 4;
        }
    }
    refresh();
}

/** @param {number} step */
function moveAlong(step) {
    const spans = laneSpans(view.lane).filter(({levels}) => levels !== null);
    const firstRuns = spans.filter(span => spans.find(({place}) => samePlace(place, span.place)) === span);
    const index = firstRuns.findIndex(({place}) => samePlace(place, view.phase));
    choose(firstRuns[index < 0 ? 0 : index + step]);
}

/** @param {number} step */
function moveAcross(step) {
    const phase = chosenPhase();
    const time = phase === null ? 0 : phase.span.start;
    const count = view.picture === null ? 0 : view.picture.lanes.length;
    for (let lane = view.lane + step; lane >= 0 && lane < count; lane += step) {
        const spans = laneSpans(lane);
        if (spans.length > 0) {
            view.lane = lane;
            choose(spans.filter(({start}) => start <= time).pop());
            return;
        }
    }
}

/** @type {Record<string, () => void>} */
const IN_THE_PICTURE = {
    'ArrowLeft': () => inTurn(() => moveAlong(-1)),
    'ArrowRight': () => inTurn(() => moveAlong(1)),
    'ArrowUp': () => inTurn(() => moveAcross(-1)),
    'ArrowDown': () => inTurn(() => moveAcross(1)),
    'Shift+ArrowLeft': () => changeLength(frames => Math.max(1, frames - 1)),
    'Shift+ArrowRight': () => changeLength(frames => frames + 1),
    '1': () => changeLevel(0),
    '2': () => changeLevel(1),
    '3': () => changeLevel(2),
    '4': () => changeLevel(3),
    '+': () => zoomBy(2),
    '=': () => zoomBy(2),
    '-': () => zoomBy(0.5),
    '0': () => zoomBy(0),
    'Enter': () => editor.focus(),
};

/** @type {Record<string, () => void>} */
const EVERYWHERE = {
    'Ctrl+s': save,
    'Ctrl+z': () => editor.undo(),
    'Ctrl+Z': () => editor.redo(),
    'Ctrl+y': () => editor.redo(),
    'F8': visitNextFinding,
};

/**
 * @param {Record<string, () => void>} actions
 * @returns {(event: KeyboardEvent) => void}
 */
function listener(actions) {
    return event => {
        const control = event.ctrlKey || event.metaKey ? 'Ctrl+' : '';
        const shift = event.shiftKey && event.key.length > 1 ? 'Shift+' : '';
        const action = actions[control + shift + event.key];
        if (action && !event.defaultPrevented && !event.altKey) {
            event.preventDefault();
            action();
        }
    };
}

export function startKeys() {
    part('lanes-window').addEventListener('keydown', listener(IN_THE_PICTURE));
    document.addEventListener('keydown', listener(EVERYWHERE));
}
