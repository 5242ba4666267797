package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// node is a file's activity, on its way to being one of the model.
type node struct {
	*Activity
	// arcs are the links from its predecessors.
	arcs []arc
	// constraints are its own, and those that summaries and external activities put on it.
	constraints []Constraint
	// isDummy is true of a milestone that is added only to carry links, as for an end of a summary.
	isDummy bool
	// remainder and partDone join the two parts of an activity that is split.
	remainder, partDone *node
	// settled holds the moment of each end that progress has fixed.
	settled [2]time.Time

	project *v1alpha1.Project
	written *v1alpha1.Activity
	modes   []v1alpha1.Mode
	// time is the earliest that links and limits allow. If the node is fixed, no plan can move it from there.
	time  temporal.Interval
	fixed bool
	// mayPause is true of work under way that a re-plan may interrupt.
	mayPause bool
	// roundedLimit is the latest limit on its start that had to be rounded.
	roundedLimit *temporal.Period
}

// arc is a link between two nodes.
type arc struct {
	Link
	from *node
	// isBridged is true if the file only implies it, through an activity that is inactive or out of sequence.
	isBridged bool
}

// network is the activities of a file without their outline.
type network struct {
	*File
	nodes  []*node
	nodeOf map[*Activity]*node
	// below holds the work under each summary, at any depth.
	below             map[*Activity][]*node
	children          map[*Activity][]*Activity
	summaryMilestones map[summaryEnd]*node
	// overhead holds the summaries and hammocks that have a cost. They become no node.
	overhead []*Activity
	// bridged remembers what each bridged activity has yet to wait for.
	bridged map[*Activity][]Link
	// outermost remembers the first and the last activity of a summary.
	outermost map[summaryEnd]*node
	// implied counts the links and constraints that the file only implies. They can
	// grow with the square of its size, so none is made past a limit.
	implied int
}

func (net *network) mayImply(count int) bool {
	net.implied += count
	return net.implied <= limit.Items
}

type summaryEnd struct {
	summary *Activity
	end     temporal.End
}

func flatten(file *File) *network {
	net := &network{
		File: file, nodeOf: map[*Activity]*node{}, below: map[*Activity][]*node{}, children: map[*Activity][]*Activity{},
		summaryMilestones: map[summaryEnd]*node{}, bridged: map[*Activity][]Link{}, outermost: map[summaryEnd]*node{},
	}
	for _, activity := range file.Activities {
		net.add(activity)
	}
	for _, activity := range file.Activities {
		for _, link := range activity.Links {
			net.addLink(link, activity, false)
		}
		net.bridge(activity)
		if activity.Kind == Summary {
			net.closeSummary(activity)
		}
	}
	net.nodes = net.inOutline(file.Activities)
	net.settleBridges()
	return net
}

// inOutline lists the work in the file's order, with each summary's milestones around its activities.
func (net *network) inOutline(activities []*Activity) []*node {
	var nodes []*node
	for _, activity := range activities {
		work := net.nodeOf[activity]
		nodes = append(nodes, net.summaryMilestones[summaryEnd{activity, temporal.Start}], work)
		for summary := activity.Parent; work != nil && summary != nil; summary = summary.Parent {
			if below := net.below[summary]; below[len(below)-1] == work {
				nodes = append(nodes, net.summaryMilestones[summaryEnd{summary, temporal.Finish}])
			}
		}
	}
	return slices.DeleteFunc(nodes, func(listed *node) bool { return listed == nil })
}

func (net *network) add(activity *Activity) {
	net.children[activity.Parent] = append(net.children[activity.Parent], activity)
	switch activity.Kind {
	case Work:
		net.addWork(activity)
	case Summary:
		if len(activity.Assignments) > 0 {
			net.Add("summary tasks do not hold their resources, and only the cost is kept", activity)
		}
	case Hammock:
		net.Add("tasks that only span others, such as levels of effort, are left out with their links and resources", activity)
		net.addOverhead(activity)
	case Inactive:
		net.Add("inactive tasks are left out", activity)
	case External:
		net.Add("tasks of other files are left out, and their dates hold their successors back", activity)
	}
}

func (net *network) addWork(activity *Activity) {
	added := &node{Activity: activity, constraints: slices.Clone(activity.Constraints)}
	for summary := activity.Parent; summary != nil; summary = summary.Parent {
		net.below[summary] = append(net.below[summary], added)
		if net.NestsSummaryEnds || !net.mayImply(len(summary.Constraints)) {
			continue
		}
		for _, constraint := range summary.Constraints {
			if constraint.limitsStart() {
				added.constraints = append(added.constraints, Constraint{NoEarlier, constraint.End, constraint.At})
			}
		}
	}
	net.nodeOf[activity] = added
}

func (c Constraint) limitsStart() bool {
	return c.End == temporal.Start && (c.Bound == NoEarlier || c.Bound == Exactly)
}

// closeSummary gives what is due at a summary's finish to the milestone there, so that it counts once.
func (net *network) closeSummary(summary *Activity) {
	if !net.isPlanned(summary) || summary.AccruesEarly {
		net.addOverhead(summary)
	} else if cost := summary.TotalCost(); cost != 0 {
		net.summaryMilestone(summaryEnd{summary, temporal.Finish}).Cost = cost
	}
	for _, constraint := range summary.Constraints {
		// A summary's start and finish enclose its work, so only outer limits carry over.
		switch {
		case !net.isPlanned(summary) || constraint.At.IsZero():
		case constraint.End == temporal.Finish && constraint.Bound != NoEarlier:
			if constraint.Bound == Exactly {
				constraint.Bound = NoLater
			}
			milestone := net.summaryMilestone(summaryEnd{summary, temporal.Finish})
			milestone.constraints, milestone.Weight = append(milestone.constraints, constraint), summary.Weight
		case !constraint.limitsStart():
			net.Add("latest starts and earliest finishes of summary tasks are left out", summary)
		case net.NestsSummaryEnds:
			milestone := net.summaryMilestone(summaryEnd{summary, temporal.Start})
			milestone.constraints = append(milestone.constraints, Constraint{NoEarlier, constraint.End, constraint.At})
		}
	}
}

func (net *network) addOverhead(activity *Activity) {
	if activity.TotalCost() != 0 && !activity.Project.isLeftOut {
		net.overhead = append(net.overhead, activity)
		net.AddMinor("the costs of tasks that span others become their project's investment", activity)
	}
}

func (net *network) addLink(link Link, activity *Activity, isBridged bool) {
	fromEnd, toEnd := temporal.EndsOf(link.Type)
	switch {
	case !net.isPlanned(activity):
	case link.From == nil:
		net.Add("links from tasks that are not in the file are left out", activity)
	case net.isPlanned(link.From):
		from := net.endNode(link.From, fromEnd, fromEnd == temporal.Start)
		to := net.endNode(activity, toEnd, toEnd == temporal.Finish)
		to.arcs = append(to.arcs, arc{link, from, isBridged})
	case !link.From.isExternal():
	case link.From.stored(fromEnd).IsZero():
		net.Add("links from tasks that are not planned, and have no dates, are left out", activity)
	default:
		to := net.endNode(activity, toEnd, toEnd == temporal.Finish)
		to.constraints = append(to.constraints, Constraint{NoEarlier, toEnd, link.AfterLag(link.From.stored(fromEnd))})
	}
}

func (net *network) isPlanned(activity *Activity) bool {
	return net.nodeOf[activity] != nil || len(net.below[activity]) > 0
}

// endNode returns the node that stands for an end of an activity. Waiting for the start of a
// summary, or holding back its finish, concerns any one of its activities: a choice that
// links cannot express, so it falls to the activity that is first or last in the file's plan.
func (net *network) endNode(activity *Activity, end temporal.End, anyOne bool) *node {
	if work := net.nodeOf[activity]; work != nil {
		return work
	}
	key := summaryEnd{activity, end}
	if !anyOne {
		return net.summaryMilestone(key)
	}
	if net.below[activity][0].stored(end).IsZero() {
		net.Add("links from the start or to the finish of a summary task hold a milestone before or after its tasks, and not the tasks", activity)
		return net.summaryMilestone(key)
	}
	net.Add("links from the start or to the finish of a summary task are tied to its first or last task", activity)
	switch below := net.below[activity]; {
	case net.outermost[key] != nil:
	case end == temporal.Finish:
		net.outermost[key] = slices.MaxFunc(below, func(a, b *node) int { return a.Finish.Compare(b.Finish) })
	default:
		net.outermost[key] = slices.MinFunc(below, func(a, b *node) int { return a.Start.Compare(b.Start) })
	}
	return net.outermost[key]
}

// summaryMilestone returns a milestone before or after all the work of a summary. Without one, a
// link between two summaries would become one for each pair of their activities.
func (net *network) summaryMilestone(key summaryEnd) *node {
	if milestone := net.summaryMilestones[key]; milestone != nil {
		return milestone
	}
	summary := key.summary
	word := map[temporal.End]string{temporal.Start: "start", temporal.Finish: "finish"}[key.end]
	milestone := &node{isDummy: true, Activity: &Activity{
		Name: fmt.Sprintf(cmp.Or(net.SummaryEndName, "%s %s"), summary.Name, word), Title: summary.Label() + " (" + word + ")",
		Project: net.below[summary][0].Project, Parent: summary, Place: summary.Place,
	}}
	next := Link{Type: v1alpha1.FinishToStart}
	for _, work := range net.enclosed(key) {
		switch {
		case !net.mayImply(1):
		case key.end == temporal.Finish:
			milestone.arcs = append(milestone.arcs, arc{Link: next, from: work})
		default:
			work.arcs = append(work.arcs, arc{Link: next, from: milestone})
		}
	}
	net.summaryMilestones[key] = milestone
	net.AddMinor("milestones are added to carry the links of summary tasks", summary)
	return milestone
}

// enclosed returns the nodes that a summary's milestone is linked to.
func (net *network) enclosed(key summaryEnd) (nodes []*node) {
	if !net.NestsSummaryEnds {
		return net.below[key.summary]
	}
	for _, child := range net.children[key.summary] {
		if net.isPlanned(child) {
			nodes = append(nodes, net.endNode(child, key.end, false))
		}
	}
	return nodes
}

// predecessors returns the network as a graph, by the indices of its nodes.
func (net *network) predecessors() [][]int {
	index := make(map[*node]int, len(net.nodes))
	for i, n := range net.nodes {
		index[n] = i
	}
	predecessors := make([][]int, len(net.nodes))
	for i, n := range net.nodes {
		for _, a := range n.arcs {
			predecessors[i] = append(predecessors[i], index[a.from])
		}
	}
	return predecessors
}

// topologicalOrder returns the nodes, each after its predecessors.
func (net *network) topologicalOrder() ([]*node, error) {
	order, cycle := graph.TopologicalOrder(net.predecessors())
	if cycle != nil {
		return nil, net.cycleError(cycle)
	}
	nodes := make([]*node, len(order))
	for place, i := range order {
		nodes[place] = net.nodes[i]
	}
	return nodes, nil
}

func (net *network) cycleError(cycle []int) error {
	const maxNamed = 12
	var labels []string
	for _, i := range slices.Backward(append(cycle, cycle[0])) {
		labels = append(labels, strconv.Quote(net.nodes[i].Label()))
	}
	if len(labels) > maxNamed {
		labels = append(labels[:maxNamed], "…")
	}
	return fault.At(net.nodes[cycle[0]].Place, "the links form a cycle: %s; remove one of them", strings.Join(labels, " → "))
}
