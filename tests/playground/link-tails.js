/** What a link picks up in prose, in Markdown and from a tracker. The last ones look like more of the payload. */
export const LINK_TAILS = [
  ".",
  ")",
  ").",
  "%22,",
  "?utm_source=chat",
  "&x=1#top",
  "==",
  "/",
  "_",
  "__",
  "s",
  "--and-see-the-manual",
];
