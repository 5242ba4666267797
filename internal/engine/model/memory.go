package model

import (
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// PlanOverhead is the bytes that a plan takes in a population, an archive or a report, however
// small the problem: its objective values, its rank and its slices' headers.
const PlanOverhead = 320

// SliceBytes returns what a slice of some length takes, with elements of some size. Go rounds
// a small one up to a size class and a large one to whole pages, which can be a quarter more.
func SliceBytes(length, size int) int {
	const page, largestSmall = 8 << 10, 32 << 10
	bytes := length * size
	if bytes > largestSmall {
		return (bytes + page - 1) / page * page
	}
	return cap(slices.Grow([]byte(nil), bytes))
}

// Footprint is the memory that a problem takes whichever algorithm searches it, in bytes.
type Footprint struct {
	// Problem is for the manifest, the instance, and a workspace whose archive is empty.
	Problem int
	// ArchivedPlan and Decisions are the most that a plan takes in the archive, and in a report.
	ArchivedPlan, Decisions int
}

// MemorySpec describes a search that has yet to start, as far as its memory depends on it.
type MemorySpec struct {
	Size
	Objectives int
	// Parameters are the valid ones that the user set.
	Parameters v1alpha1.Parameters
	// Meter says how many evaluations to expect.
	Meter *search.Meter
	// ArchivedPlans is the most that the archive holds at once.
	ArchivedPlans int
}

// Number returns a parameter, or else a default.
func (s MemorySpec) Number(name string, byDefault float64) float64 {
	number, err := strconv.ParseFloat(string(s.Parameters[name]), 64)
	if err != nil {
		return byDefault
	}
	return number
}

// PopulationSize returns the parameter of that name, or else a default.
func (s MemorySpec) PopulationSize(byDefault int) int {
	return int(s.Number("populationSize", float64(byDefault)))
}

// ParentsAndChildren returns the bytes of a generational algorithm's population, which has
// room for a child beside each member.
func (s MemorySpec) ParentsAndChildren(defaultSize, genomeBytes int) int {
	return 2 * s.PopulationSize(defaultSize) * (genomeBytes + PlanOverhead)
}
