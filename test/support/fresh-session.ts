import { availableParallelism } from "node:os";
import { setThreadCount } from "../../lib/compute/pool.js";
import { spark } from "../../lib/index.js";

// Runs before each file. Files share a process in an order that timing decides, so none may see what another left.
const { engine } = spark.local;
engine.stop();
engine.catalog.functions.clear();
engine.settings.values.clear();
setThreadCount(Number(process.env.FLINTLAB_THREADS || availableParallelism()));
