// The template's proofs hold for ghost fields too. library/proofs.test has the real ones.
// RUN: %geist -fsyntax-only -Werror -fplugin-arg-geist-prove-library %s

struct node {
    _Bool is_leaf;
    //@ tracked struct node *owner;
    //@ real share;
};
