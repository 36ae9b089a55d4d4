// What theme/search.html loads before search.js.
declare const lunr: any;
declare const entries: { title: string; text: string; page: string; location: string }[];
