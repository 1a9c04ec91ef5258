// Serves dist/ at PORT, or else at 8080 or, if that is taken, any free port.
import { serveSite } from "./server.js";

await serveSite("dist", process.env.PORT);
