// What the server answers. views/json/picture.c and studio/*_requests.c write it.

/** These bring in the types of CodeMirror and its add-ons, which the page loads as plain scripts. */
type AddOns = [typeof import('codemirror/addon/hint/show-hint'), typeof import('codemirror/addon/edit/matchbrackets')];

/** Both count from 1, and a column is a code point. */
interface Place { line: number; column: number }
interface TextRange { from: Place; to: Place }

interface Finding {
    rule: string;
    severity: string;
    message: string;
    file: string | null;
    line: number | null;
    column: number | null;
    hints: string[];
    waiver: string | null;
}

interface Explanation { what: string; why: string; mend: string; waive: string }
interface Disk { text: string | null; version: string }
interface Reference { name: string; tables: string[] }
interface Word { word: string; help: string; values: string[] }
interface Vocabulary { chip: string; keywords: Word[]; settings: Word[]; levels: Word[] }
interface Stretch { low: number; high: number; middle: number; band: string | null; range: string; is_chosen: boolean }

/** One run of a phase; or, with no levels, the further runs of a long repeat. */
interface Span {
    start: number;
    length: number;
    frames: number;
    label: string | null;
    place: Place | null;
    levels: number[] | null;
    runs: number;
    time: string | null;
}

interface Level { name: string; text: string; volts: number | null; allowed: boolean }
interface Row { row: number; name: string; timeline: number | null; net: string | null; levels: Level[]; impulse: [number, number][] }
interface Lane { own: Row | null; other: Row | null }
interface Side { title: string; setting: string; verdict: string; balance: string; time: string; groups: string; timelines: Span[][] }

interface Picture {
    unit: string;
    length: number;
    impulse_unit: string;
    own: Side;
    other: Side | null;
    lanes: Lane[];
    bytes: [string, string][];
}

interface Answers {
    start: {
        name: string;
        path: string;
        first_text: string | null;
        link: string | null;
        patterns: string[];
        formats: string[];
        rules: Record<string, Explanation>;
        references: Reference[];
        disk: Disk | null;
    };
    disk: { disk: Disk | null };
    save: { outcome: 'saved' | 'conflict' | 'failed'; disk: Disk };
    upload: { reference: Reference | null };
    view: {
        waveform: string | null;
        celsius: number;
        vocabulary?: Vocabulary;
        waveforms?: string[];
        ruler?: Stretch[];
        picture?: Picture;
        cursor?: { place: Place; bytes: number[] } | null;
        account?: string | null;
    };
    edit: { replacements: { range: TextRange; text: string }[]; look_at: TextRange | null; message: string | null };
    export: { files: { name: string; hex: string }[] };
    panel: { message: string };
}

type Answer<Name extends keyof Answers> = Answers[Name] & { findings: Finding[] };
interface Change { change: 'length' | 'level' | 'balance'; place: Place; value?: number; row?: number }
