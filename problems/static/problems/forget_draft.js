// Loaded by the page that follows a successful save.

import { forgetDraft } from "./draft_store.js";

forgetDraft(document.querySelector("meta[name=saved-draft]").content);
