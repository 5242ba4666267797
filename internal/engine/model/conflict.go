package model

// Conflict says why no plan exists, in at most MaxConflictLength numbers that only the model interprets.
type Conflict []int64

// MaxConflictLength is the most numbers that a conflict has.
const MaxConflictLength = 1024
