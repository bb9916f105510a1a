"""An adapter's engine offered over FIX, as `bookcheck serve --fix` does."""
