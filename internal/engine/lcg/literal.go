package lcg

// View is a variable, or its negation. An upper bound on a variable is a lower bound on its negation.
type View int32

// Negated returns the view whose value is minus this one's.
func (v View) Negated() View { return v ^ 1 }

func (v View) variable() int   { return int(v >> 1) }
func (v View) isNegated() bool { return v&1 == 1 }

// Literal says that a view is at least some value. The value lies in the high bits, so that of two
// literals of one view the stronger is the greater.
type Literal int64

const (
	viewBits = 18
	viewMask = 1<<viewBits - 1
	// MaxVariables leaves a bit to spare, so that the views of two literals add up without a carry.
	MaxVariables = 1 << (viewBits - 2)
	// MaxValue is the largest size of a variable's value.
	MaxValue = 1 << (61 - viewBits)
)

// Zero is a view whose value is always 0.
const Zero View = 0

// These are the literals 0 ≥ 0 and −0 ≥ 1.
const (
	True  Literal = 0
	False Literal = 1<<viewBits | 1
)

// AtLeast returns the literal view ≥ value.
func AtLeast(view View, value int64) Literal { return Literal(value<<viewBits | int64(view)) }

// AtMost returns the literal view ≤ value.
func AtMost(view View, value int64) Literal { return AtLeast(view.Negated(), -value) }

// View returns the view that the literal bounds from below.
func (l Literal) View() View { return View(l & viewMask) }

// Value returns the least value that the literal allows its view.
func (l Literal) Value() int64 { return int64(l >> viewBits) }

// Not returns the literal that holds exactly when this one does not.
func (l Literal) Not() Literal { return 1<<viewBits - l&^viewMask | (l&viewMask ^ 1) }

// split returns the value after which the literal cuts its variable's domain in two.
func (l Literal) split() int64 {
	if l.View().isNegated() {
		return -l.Value()
	}
	return l.Value() - 1
}
