// The length and the level of the chosen phase.
import {inTurn, startChanging} from './changes.js';
import {find, part, setChoices} from './dom.js';
import {chosenPhase, onView} from './view.js';

const length = find('length', HTMLInputElement);
const levels = find('level', HTMLSelectElement);

/** @param {(frames: number) => number} lengthFrom */
export function changeLength(lengthFrom) {
    inTurn(async () => {
        const phase = chosenPhase();
        if (phase !== null) {
            await startChanging()({change: 'length', place: phase.place, value: lengthFrom(phase.span.frames)});
        }
    });
}

/** @param {number} level */
export function changeLevel(level) {
    inTurn(async () => {
        const phase = chosenPhase();
        if (phase !== null && phase.row.levels[level].allowed) {
            await startChanging()({change: 'level', place: phase.place, row: phase.row.row, value: level});
        }
    });
}

function showPhase() {
    const phase = chosenPhase();
    find('inspector', HTMLFieldSetElement).disabled = phase === null;
    part('phase').textContent = phase ? `Phase at line ${phase.place.line}` : 'Click a phase, or drag its edge';
    part('phase-time').textContent = phase && phase.span.time;
    part('level-row').textContent = phase ? phase.row.name : 'Level';
    length.value = phase ? String(phase.span.frames) : '';
    setChoices(levels, phase ? phase.row.levels.map(({text}) => text) : []);
    if (phase !== null) {
        phase.row.levels.forEach(({allowed}, level) => levels.options[level].disabled = !allowed);
        levels.selectedIndex = phase.level;
    }
}

export function startInspector() {
    onView(showPhase);
    length.addEventListener('change', () => {
        const frames = Math.round(length.valueAsNumber) || 0;
        changeLength(() => frames);
    });
    levels.addEventListener('change', () => changeLevel(levels.selectedIndex));
}
