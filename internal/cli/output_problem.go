package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// warnIfTooLarge tells what to do with a problem that a cluster would not take as it is.
func (p problem) warnIfTooLarge(cmd *cobra.Command) {
	if !manifest.FitsApply(p.manifest) {
		warnf(cmd, "the problem is too large for kubectl apply, which takes 256 KiB; for a cluster, put it in ConfigMaps with %s convert --pack",
			cmd.Root().DisplayName())
	}
}

// write writes the problem as a manifest: packed into ConfigMaps, or in one piece.
func (p problem) write(cmd *cobra.Command, out destination, pack bool) (err error) {
	p.manifest = abridgeToFit(cmd, p.manifest, formats.MaxProblemBytes)
	file := manifest.File{Problem: p.manifest}
	if !pack {
		p.warnIfTooLarge(cmd)
	} else if file, err = source.Pack(p.manifest); err != nil {
		return inFile(p.fileName, err)
	}
	return out.stream(cmd, func(w io.Writer) error { return manifest.Write(w, file) })
}

// abridgeToFit leaves out non-binding fields if the manifest of a planner's file might be too large to be read again.
func abridgeToFit(cmd *cobra.Command, whole *v1alpha1.SchedulingProblem, maxBytes int) *v1alpha1.SchedulingProblem {
	spec := whole.Spec.Scheduling
	if spec == nil || spec.Import == nil || manifest.FitsReader(whole, maxBytes) {
		return whole
	}
	record := *spec.Import
	record.Notes = nil
	for _, note := range spec.Import.Notes {
		record.Notes = append(record.Notes, v1alpha1.Note{Message: note.String(), MovesDates: note.MovesDates})
	}
	abridged, leftOut := *whole, "the lists of what its notes are about"
	abridged.Spec.Scheduling = new(*spec)
	abridged.Spec.Scheduling.Import = &record
	if !manifest.FitsReader(&abridged, maxBytes) {
		abridged.Spec.Model, leftOut = whole.Spec.Binding(), leftOut+", and the ids, WBS, progress, approved baseline and stated capacities"
		abridged.Spec.Scheduling.Import = &record
	}
	warnf(cmd, "to stay within the limits of a manifest, this one leaves out %s; solve the file itself to keep them", leftOut)
	return &abridged
}
