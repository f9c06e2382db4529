package org.imbibe.launcher.formula;

/** What a node of a formula computes. */
enum Operation {
    CONSTANT,
    VARIABLE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    SQUARE,
    NEGATE,
    LESS,
    AT_MOST,
    EQUAL,
    AND,
    OR,
    NOT,
    IF,
    ABS,
    MIN,
    MAX,
    FLOOR,
    MOD,
    SQRT,
    EXP,
    LOG,
    SIN,
    COS,
    TAN,
    ATAN,
    TANH
}
