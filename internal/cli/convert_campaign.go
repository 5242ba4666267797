package cli

import (
	"cmp"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

func meansCampaign(cmd *cobra.Command, args []string) bool {
	return len(args) > 1 || isFolder(args[0]) || cmd.Flags().Changed("seeds") || cmd.Flags().Changed("bounds")
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != stdinName && err == nil && info.IsDir()
}

// packCampaign prints instances as ConfigMaps, and a campaign that names them.
func (o *convertOptions) packCampaign(cmd *cobra.Command, args []string) error {
	if !o.pack {
		return fault.At("", "a folder, --seeds and --bounds make a campaign, whose instances go into ConfigMaps; add --pack")
	}
	for _, flag := range []string{"seed", "replicas", "preference"} {
		if cmd.Flags().Changed(flag) {
			return fault.At(fault.Place("--"+flag), "is for a single problem; a campaign repeats its runs with --seeds")
		}
	}
	c, err := o.campaignFlags(cmd).load(cmd, args)
	if err != nil {
		return err
	}
	if len(c.instances) == 0 {
		return inFile(c.fileName, fault.At("", "this is a campaign; name the files or folders of its instances beside it"))
	}
	if err := o.out.spare(c.paths()...); err != nil {
		return err
	}
	out := c.file.Campaign
	out.Name = cmp.Or(o.name, out.Name)
	instances, bounds := campaign.NewPacker(out.ObjectMeta), campaign.NewPacker(out.ObjectMeta)
	for _, file := range c.instances {
		spec, warnings, err := file.input().Load(cmd.Context())
		for _, warning := range warnings {
			warnf(cmd, "%s: %s", file.path, warning)
		}
		if err == nil {
			err = instances.AddInstance(file.name, spec)
		}
		if err != nil {
			return inFile(file.path, err)
		}
	}
	configMaps, files := instances.Finish()
	if len(configMaps) > campaign.MaxConfigMaps {
		return fault.At("", "the instances fill %d ConfigMaps, and a source names %d at most; pack fewer at a time", len(configMaps), campaign.MaxConfigMaps)
	}
	out.Spec.Instances, out.Spec.Bounds = []v1alpha1.InstanceSet{{Source: &v1alpha1.InstanceFiles{Files: files}}}, nil
	if len(c.bounds) > 0 {
		bounds.AddBounds(c.bounds)
		more, files := bounds.Finish()
		configMaps, out.Spec.Bounds = append(configMaps, more...), &files
	}
	return o.out.stream(cmd, func(w io.Writer) error { return manifest.WriteCampaign(w, out, configMaps) })
}

// campaignFlags returns the flags as bench would have them.
func (o *convertOptions) campaignFlags(cmd *cobra.Command) *campaignFlags {
	given := o.problem.overrides
	flags := experimentFlags{
		objectives: given.objectives, algorithms: given.algorithms, parameters: given.parameters,
		seeds: o.seeds, maxPlans: given.maxPlans,
	}
	if cmd.Flags().Changed("time") {
		flags.times = []time.Duration{given.time}
	}
	if cmd.Flags().Changed("evaluations") {
		flags.evaluations = []int64{given.evaluations}
	}
	return &campaignFlags{experiment: flags, reading: o.problem.reading, bounds: o.bounds}
}
