// Written by the first release. People hold such links and drafts, so these literals never change.

export const LINK =
  "#v1.eJwdybENwjAQBdBVTr8ERwKXtwqmMOaETliJ5XOgiCJlDLpswQJZiBEQvPZNuGrMkhoYKTYrEu9wsGGsScDoOrrV7b2tQp_1tYS-VE1CO_K0pyMcHrFqvGQxMKaAfwcw-cP8W5WngU8Yxpa1F5wdrEkB-_kLYjMpoQ";

export const LINKED = {
  dialect: "catspeak",
  source: "-- größe 😀\nprice * 2 + 1",
  variables: '{"price": 20}',
  views: ["outline"],
  step: 2,
};

export const DRAFT_KEY = "exprlab.draft.1x9k2mq0b7c4ze";

export const DRAFT = String.raw`{"format":1,"dialect":"sgscript","source":"n * 6","variables":"{\"n\": 7}","savedAt":1797846620000}`;

export const TAB_KEY = "exprlab.tab";

export const TAB =
  '{"format":1,"dialect":"ml","source":"1 + 2","variables":"","views":["compare"],"step":0,"origin":"typed","note":"","fragment":"#here"}';

/** The tab of someone who opened `LINK`, and then edited it until the address was `#v1.later`. */
export const EDITED_TAB = String.raw`{"format":1,"dialect":"catspeak","source":"price * 3","variables":"{\"price\": 20}","views":["outline"],"step":2,"origin":"typed","note":"A note.","fragment":"#v1.later","recent":["v1.later","kLYjMpoQ"]}`;
