# Run `npm install` in this folder first.
engine: exec:node adapter.js
