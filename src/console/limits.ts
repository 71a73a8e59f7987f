// These keep each of the page's requests short, since the venue answers them on the thread that trades.

export const MOST_ROWS_AT_ONCE = 200;
export const MOST_SEARCHED_AT_ONCE = 5_000;
