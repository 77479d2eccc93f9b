/** Moves an offset back if it would split a surrogate pair. */
export declare function characterBoundary(text: string, offset: number): number;
export declare function shorten(text: string, length: number): string;
/** `counted(1200, "error")` is "1,200 errors". */
export declare function counted(count: number, noun: string): string;
/** The start of a text, on one line. */
export declare function glimpse(text: string, length: number): string;
/** Gives what is in `backticks` to `asCode`. Its first character may be a backtick, as when that is the one at fault. */
export declare function markCode<Code>(text: string, asCode: (code: string) => Code): (string | Code)[];
/** The members of a list that is separated by commas or spaces, in lower case. */
export declare function words(list: string | null | undefined): string[];
