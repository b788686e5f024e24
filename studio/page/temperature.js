// The choice of the table: its waveform, and the temperature over a ruler of bands and gaps.
import {button, find, part, setChoices} from './dom.js';
import {choice, onView, refresh} from './view.js';

const slider = find('celsius', HTMLInputElement);
const waveforms = find('waveform', HTMLSelectElement);

/** @param {number} celsius */
function chooseTemperature(celsius) {
    choice.celsius = celsius;
    refresh();
}

/** @param {Stretch[]} ruler */
function showRuler(ruler) {
    const [min, max] = [ruler[0].low, ruler[ruler.length - 1].high];
    const focused = [...part('ruler').children].findIndex(child => child === document.activeElement);
    const buttons = ruler.map(({low, high, middle, band, range, is_chosen: isChosen}) => {
        const made = button(band === null ? 'gap' : band, () => chooseTemperature(middle));
        made.className = band === null ? 'gap' : '';
        made.title = `${band === null ? 'no band' : band}: ${range}`;
        made.style.flexGrow = String(high - low);
        made.setAttribute('aria-pressed', String(isChosen));
        return made;
    });
    part('ruler').replaceChildren(...buttons);
    if (focused >= 0 && focused < buttons.length) {
        buttons[focused].focus();
    }
    Object.assign(slider, {min: Math.ceil(min), max, value: choice.celsius});
    part('celsius-text').textContent = `${choice.celsius} °C`;
}

export function startTemperature() {
    onView(answer => {
        if (answer.waveforms && answer.ruler) {
            setChoices(waveforms, answer.waveforms);
            waveforms.value = choice.waveform;
            showRuler(answer.ruler);
        }
    });
    slider.addEventListener('input', () => chooseTemperature(slider.valueAsNumber));
    waveforms.addEventListener('change', () => {
        choice.waveform = waveforms.value;
        refresh('band');
    });
}
