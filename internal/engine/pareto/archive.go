package pareto

// Archive is a bounded archive of non-dominated points, each with an item. It reuses
// the memory of the members that it drops, so a long search stops allocating.
type Archive[Item any] struct {
	size    int
	newItem func() Item
	// Both slices hold the members first, and the spares after them.
	points  []Point
	items   []Item
	members int
	thinned bool
	// lastCover is the member that covered the latest point, and is likely to cover the next.
	lastCover int
	crowding  Crowding
}

// NewArchive returns an archive that is thinned to size whenever it has grown to
// twice that. newItem makes room for one more item.
func NewArchive[Item any](size int, newItem func() Item) *Archive[Item] {
	return &Archive[Item]{size: size, newItem: newItem}
}

// Covers reports whether a member is at least as good as a point.
func (a *Archive[Item]) Covers(point Point) bool {
	if a.lastCover < a.members && a.points[a.lastCover].Covers(point) {
		return true
	}
	for i, member := range a.Points() {
		if member.Covers(point) {
			a.lastCover = i
			return true
		}
	}
	return false
}

// Offer admits a copy of point unless a member covers it, and drops the members
// that it dominates. The caller then overwrites the item that it gets back.
func (a *Archive[Item]) Offer(point Point) (item Item, admitted bool) {
	if a.Covers(point) {
		return item, false
	}
	for i := a.members - 1; i >= 0; i-- {
		if point.Covers(a.points[i]) {
			a.members--
			a.swap(i, a.members)
		}
	}
	if a.members >= 2*a.size {
		a.Resize(a.size)
	}
	if a.members == len(a.points) {
		a.points = append(a.points, make(Point, len(point)))
		a.items = append(a.items, a.newItem())
	}
	copy(a.points[a.members], point)
	a.members++
	return a.items[a.members-1], true
}

// Equal returns the item of the member that has a point, if one has.
func (a *Archive[Item]) Equal(point Point) (item Item, found bool) {
	if a.Covers(point) && point.Covers(a.points[a.lastCover]) {
		return a.items[a.lastCover], true
	}
	return item, false
}

// Clear drops every member.
func (a *Archive[Item]) Clear() { a.members, a.thinned = 0, false }

// Points returns the members' points, valid until the next offer.
func (a *Archive[Item]) Points() []Point { return a.points[:a.members] }

// Items returns the members' items, in the order of Points.
func (a *Archive[Item]) Items() []Item { return a.items[:a.members] }

// Thinned reports whether members have ever been dropped for want of room.
func (a *Archive[Item]) Thinned() bool { return a.thinned }

// Grow raises the archive's size to at least size, and keeps every member.
func (a *Archive[Item]) Grow(size int) { a.size = max(a.size, size) }

// Resize gives the archive another size, and thins it to that at once.
func (a *Archive[Item]) Resize(size int) {
	kept := a.crowding.Thin(a.Points(), size)
	for to, from := range kept {
		a.swap(to, from)
	}
	a.thinned = a.thinned || len(kept) < a.members
	a.size, a.members = size, len(kept)
}

func (a *Archive[Item]) swap(i, j int) {
	a.points[i], a.points[j] = a.points[j], a.points[i]
	a.items[i], a.items[j] = a.items[j], a.items[i]
}
