// Package progenmax reads a resource-constrained project scheduling problem with minimum and
// maximum time lags (RCPSP/max) in the format of the generator ProGen/max (.sch).
//
// A file begins with the counts of real activities, and of renewable, non-renewable and doubly
// constrained resources. It numbers the activities from 0, with a dummy at each end. Each then has
// a line with its number, its counts of modes and of successors, the successors, and a [lag] for
// each of them. After those, each has a line with its number, its mode, its duration and its needs.
// The last line holds the capacities.
package progenmax

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/numbered"
)

// maxResources bounds each kind, as the resources are made before the file shows that it holds them.
const maxResources = 10_000

const multiMode = "multi-mode ProGen/max files are not supported, as their lags depend on the modes and a link's lag cannot"

var (
	firstLines  = regexp.MustCompile(`\A[\s\pZ]*\d+([\t\pZ]+\d+){3}[\t\pZ]*(\n[\s\pZ]*(0|\z)|\z)`)
	lagsOfModes = regexp.MustCompile(`\[-?\d+([\t\pZ]+-?\d+)+\]`)
)

// Recognizes reports whether text begins with a line of four numbers, and then activity 0 or nothing.
func Recognizes(text string) bool { return firstLines.MatchString(text) }

// Read returns the problem in a ProGen/max file. Its activities are named from 1, like those of
// the other benchmark formats, but a fault in the file calls them by the file's own numbers.
func Read(text string) (*v1alpha1.Scheduling, error) {
	// The lags of activity 0 come before any count of modes that is above 1.
	if at := lagsOfModes.FindStringIndex(text); at != nil {
		return nil, fault.At(fault.Line(1+strings.Count(text[:at[0]], "\n")), "%.20q holds several lags; %s", text[at[0]:at[1]], multiMode)
	}
	s := numbered.ScanFile(text)
	count := 2 + s.Between(0, numbered.Max-2, "the count of real activities")
	resources := readResourceCounts(s)

	var arcs []arc
	for number := range s.Each(count) {
		arcs = append(arcs, readArcs(s, number-1, count)...)
	}
	var activities []numbered.Activity
	for number := range s.Each(count) {
		activities = append(activities, readActivity(s, number-1, resources))
	}
	for r := range resources {
		s.Capacity(&resources[r])
	}
	if err := s.End("the capacities of %d resources", len(resources)); err != nil {
		return nil, err
	}

	project := numbered.Project(1, activities)
	project.Activities[0].Pinned.Start = new(int32(0)) // It stands for the project's start.
	for j, links := range linksOf(count, arcs) {
		project.Activities[j].Links = links
	}
	return &v1alpha1.Scheduling{Horizon: new(horizonOf(activities, arcs)), Resources: resources, Projects: []v1alpha1.Project{project}}, nil
}

func readResourceCounts(s *numbered.Scanner) []v1alpha1.Resource {
	var resources []v1alpha1.Resource
	for number := range s.Each(s.Between(0, maxResources, "the count of renewable resources")) {
		resources = append(resources, numbered.Resource(v1alpha1.Renewable, number))
	}
	for number := range s.Each(s.Between(0, maxResources, "the count of non-renewable resources")) {
		resources = append(resources, numbered.Resource(v1alpha1.NonRenewable, number))
	}
	s.Between(0, 0, "the count of doubly constrained resources, which are not supported,")
	return resources
}

func readArcs(s *numbered.Scanner, from, count int) []arc {
	s.Between(from, from, "the number of the activity whose successors come next")
	if modes := s.Between(1, numbered.Max, "the count of activity %d's modes", from); modes > 1 {
		s.Fail("activity %d has %d modes; %s", from, modes, multiMode)
	}
	var arcs []arc
	for range s.Each(s.Between(0, count, "the count of activity %d's successors", from)) {
		to := s.Between(0, count-1, "a successor of activity %d", from)
		if to == from {
			s.Fail("activity %d is its own successor; remove that successor and its lag", from)
		}
		arcs = append(arcs, arc{from: from, to: to})
	}
	for i := range arcs {
		arcs[i].lag = readLag(s, from, arcs[i].to)
	}
	return arcs
}

func readLag(s *numbered.Scanner, from, to int) int {
	word := s.Word("the lag from activity %d to %d", from, to)
	digits, opened := strings.CutPrefix(word, "[")
	digits, closed := strings.CutSuffix(digits, "]")
	lag, err := strconv.Atoi(digits)
	if !opened || !closed || err != nil || lag < -numbered.Max || lag > numbered.Max {
		s.Fail("the lag from activity %d to %d must be a whole number in brackets, from [%d] to [%d], not %.20q", from, to, -numbered.Max, numbered.Max, word)
	}
	return lag
}

func readActivity(s *numbered.Scanner, number int, resources []v1alpha1.Resource) numbered.Activity {
	s.Between(number, number, "the number of the activity whose duration comes next")
	s.Between(1, 1, "the mode of activity %d", number)
	return numbered.Activity{Modes: []v1alpha1.Mode{s.Mode(number, 1, resources)}}
}

// horizonOf adds up each activity's duration or its longest lag, whichever is more. A longer plan has a
// period that neither covers, and all that follows could move earlier. The model's default would add up
// all lags, which is many times as much in a dense network.
func horizonOf(activities []numbered.Activity, arcs []arc) int32 {
	longestLag := make([]int, len(activities))
	for _, a := range arcs {
		longestLag[a.from] = max(longestLag[a.from], a.lag)
	}
	var horizon int64
	for j, activity := range activities {
		horizon += int64(max(int(activity.Modes[0].Duration), longestLag[j]))
	}
	return int32(min(horizon, numbered.Max))
}
