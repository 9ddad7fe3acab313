//@ #include "shared.gh"
