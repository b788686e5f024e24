// Puts an answer on the picture's side of the page.
import {element, part} from './dom.js';
import {markPhaseLine} from './editor.js';
import {drawLanes} from './lanes.js';
import {onView, view} from './view.js';

/** @param {Answer<'view'>} answer */
function whyOld({waveform, celsius}) {
    const reason = waveform === null ? 'The text has an error, or no waveform.' :
        `No band of ${waveform} covers ${celsius} °C.`;
    return view.picture === null ? reason : `${reason} This picture and its figures are old.`;
}

/** @param {Picture} picture */
function showFigures({own, other, impulse_unit: impulseUnit}) {
    part('title').textContent = own.title;
    part('setting').textContent = own.setting;
    part('balance').textContent = own.balance;
    part('balance').className = own.verdict;
    part('time').textContent = own.time;
    part('groups').textContent = own.groups;
    part('legend').textContent = `Solid: the level. Dotted: the running impulse, in ${impulseUnit}.` +
        (other === null ? '' : ` Dashed: ${other.title}; ${other.time}; ${other.balance}.`);
}

/**
 * @param {Picture} picture
 * @param {number[]} marked
 */
function showBytes({bytes}, marked) {
    part('bytes').replaceChildren(...bytes.map(([hex, meaning], offset) => {
        const byte = element('span', hex === '00' ? '' : 'used', hex);
        byte.classList.toggle('marked', marked.includes(offset));
        byte.title = `byte ${offset}${meaning ? ': ' : ''}${meaning}`;
        return byte;
    }));
}

export function startPicture() {
    onView(answer => {
        part('picture-side').classList.toggle('is-old', view.isOld);
        part('old').hidden = !view.isOld;
        part('old').textContent = view.isOld ? whyOld(answer) : '';
        markPhaseLine(view.phase);
        if (answer.picture) {
            showFigures(answer.picture);
            showBytes(answer.picture, answer.cursor ? answer.cursor.bytes : []);
            part('comparison').hidden = !answer.account;
            part('account').textContent = answer.account || '';
        }
        drawLanes();
    });
    new ResizeObserver(drawLanes).observe(part('scrolling'));
}
