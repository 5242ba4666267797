package kube

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	// LabelManagedBy has the value OperatorName on all that the operator creates.
	LabelManagedBy = "app.kubernetes.io/managed-by"
	// OperatorName is also the source of events.
	OperatorName = "paretoplan"

	digestLength = 10
	// maxBaseLength leaves room in a DNS label for the longest suffix, a part's.
	maxBaseLength = 40
)

// ShortDigest returns the first digits of a hash of some texts.
func ShortDigest(texts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", texts))
	return hex.EncodeToString(sum[:])[:digestLength]
}

// ChildName returns a DNS label of at most limit characters: as much of the
// parent's name as fits, and a digest of what sets the child apart.
func ChildName(parent string, limit int, identity ...string) string {
	prefix := strings.ReplaceAll(parent[:min(len(parent), limit-1-digestLength)], ".", "-")
	return strings.TrimRight(prefix, "-") + "-" + ShortDigest(identity...)
}

// IsChildName reports whether ChildName could have given a name.
func IsChildName(name, parent string, limit int) bool {
	example := ChildName(parent, limit)
	return len(name) == len(example) && strings.HasPrefix(name, example[:len(example)-digestLength])
}

// BaseName begins the names of the children of a run or a campaign. It comes from the UID, so
// one that is deleted and made again never meets the children of the first. A restore changes
// the UID and not the children's names, so once there is a snapshot, its name settles the matter.
func BaseName(owner client.Object) string {
	var snapshot *v1alpha1.Stored
	switch owner := owner.(type) {
	case *v1alpha1.SolverRun:
		snapshot = owner.Status.Problem
	case *v1alpha1.BenchmarkCampaign:
		snapshot = owner.Status.Input
	}
	base, _ := baseNameIn(snapshot, owner)
	return base
}

// baseNameIn returns the base name of a snapshot's parts, if they are named for the owner.
// If they are not, it returns the base name that the owner's UID gives.
func baseNameIn(snapshot *v1alpha1.Stored, owner client.Object) (_ string, isNamedForOwner bool) {
	own := ChildName(owner.GetName(), maxBaseLength, string(owner.GetUID()))
	if snapshot == nil || len(snapshot.ConfigMaps) == 0 {
		return own, false
	}
	part := snapshot.ConfigMaps[0]
	if base := part[:min(len(part), len(own))]; IsChildName(base, owner.GetName(), maxBaseLength) {
		return base, true
	}
	return own, false
}

// IsNamedFor reports whether a snapshot was stored for an owner, or for an earlier one of its name.
func IsNamedFor(snapshot *v1alpha1.Stored, owner client.Object) bool {
	_, isNamedForOwner := baseNameIn(snapshot, owner)
	return isNamedForOwner
}

// IsFromBackup reports whether a run or a campaign took its snapshot under another UID.
func IsFromBackup(owner client.Object) bool {
	own, _ := baseNameIn(nil, owner)
	return BaseName(owner) != own
}

// LabelValue returns an object's name, shortened if it is too long for a label.
func LabelValue(name string) string {
	if len(name) <= validation.LabelValueMaxLength {
		return name
	}
	return ChildName(name, validation.LabelValueMaxLength, name)
}

// ChildLabels are those of all that is created for a run or a campaign.
func ChildLabels(owner client.Object) map[string]string {
	labels := map[string]string{LabelManagedBy: OperatorName}
	switch owner := owner.(type) {
	case *v1alpha1.SolverRun:
		labels[v1alpha1.LabelProblem] = LabelValue(owner.Spec.ProblemRef.Name)
		labels[v1alpha1.LabelRun] = LabelValue(owner.Name)
	case *v1alpha1.BenchmarkCampaign:
		labels[v1alpha1.LabelCampaign] = LabelValue(owner.Name)
	}
	return labels
}
