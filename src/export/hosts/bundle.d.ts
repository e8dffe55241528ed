/** The text of a script that holds a module with all its imports. scripts/bundle-text.js makes it. */
declare module '*?bundle' {
  const text: string;
  export default text;
}
