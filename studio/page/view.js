// What is shown: the user's choices, and the server's last answer about them.
import {ask, oneAtATime} from './api.js';
import {cursorPlace, editor} from './editor.js';
import {setVocabulary, vocabularyChip} from './words.js';

export const choice = {waveform: '', celsius: 25, compare: '', compare_reference: 0, compare_table: 0};

export const view = {
    /** @type {Picture | null} the last good one */
    picture: null,
    /** The picture is not of the present text and temperature. */
    isOld: false,
    /** @type {Place | null} of the phase at the cursor */
    phase: null,
    lane: 0,
};

/** @type {((answer: Answer<'view'>) => void)[]} */
const listeners = [];

/** @param {(answer: Answer<'view'>) => void} listener */
export function onView(listener) {
    listeners.push(listener);
}

/**
 * What may change the waveform and the temperature in the next request.
 * @typedef {'' | 'cursor' | 'band'} Following
 * @type {Following}
 */
let following = '';

const update = oneAtATime(async () => {
    const asked = {...choice};
    const follow = following;
    following = '';
    const text = editor.getValue();
    const answer = await ask('view', {...asked, follow, text, cursor: cursorPlace(), chip: vocabularyChip()});
    if (answer === null) {
        return;
    }
    if (answer.vocabulary) {
        setVocabulary(editor, answer.vocabulary);
    }
    if (answer.waveform !== null && choice.waveform === asked.waveform && choice.celsius === asked.celsius) {
        choice.waveform = answer.waveform;
        choice.celsius = answer.celsius;
    }
    view.picture = answer.picture || view.picture;
    view.isOld = !answer.picture;
    view.phase = answer.cursor ? answer.cursor.place : null;
    listeners.forEach(listener => listener(answer));
});

/** @param {Following} follow */
export function refresh(follow = '') {
    following = follow || following;
    return update();
}

/**
 * @param {Place | null} first
 * @param {Place | null} second
 */
export function samePlace(first, second) {
    return first !== null && second !== null && first.line === second.line && first.column === second.column;
}

/**
 * @param {Side | null} side
 * @param {Row | null} row
 */
export function spansOf(side, row) {
    return side === null || row === null || row.timeline === null ? [] : side.timelines[row.timeline];
}

/** @param {number} lane */
export function laneSpans(lane) {
    const {picture} = view;
    return picture !== null && lane < picture.lanes.length ? spansOf(picture.own, picture.lanes[lane].own) : [];
}

/** The phase at the cursor, in the chosen lane. */
export function chosenPhase() {
    const span = laneSpans(view.lane).find(({place, levels}) => levels !== null && samePlace(place, view.phase));
    const row = span && view.picture && view.picture.lanes[view.lane].own;
    if (!span || !span.place || !span.levels || !row) {
        return null;
    }
    return {span, row, place: span.place, level: span.levels[row.row]};
}

// Where rows have timing of their own, the cursor also chooses the lane.
onView(() => {
    const lanes = view.picture === null ? [] : view.picture.lanes;
    if (chosenPhase() === null) {
        const found = lanes.findIndex((_, lane) => laneSpans(lane).some(({place}) => samePlace(place, view.phase)));
        view.lane = found >= 0 ? found : Math.max(0, Math.min(view.lane, lanes.length - 1));
    }
});
