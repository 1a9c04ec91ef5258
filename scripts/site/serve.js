// Serves dist/ at PORT, or else at 8080 or, if that is taken, any free port.
import { serve } from "./server.js";

const folders = { "/": "dist" };
const { origin } = await (process.env.PORT
  ? serve(folders, Number(process.env.PORT))
  : serve(folders, 8080).catch(() => serve(folders)));
console.log(`owlsleuth is at ${origin}/ (Ctrl+C stops it)`);
