package cli

import (
	"cmp"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

type convertOptions struct {
	problem problemFlags
	pack    bool
	name    string
	seeds   int32
	bounds  []string
	out     destination
}

func convertCommand() *cobra.Command {
	var o convertOptions
	cmd := &cobra.Command{
		Use:   "convert FILE | --pack FILE... | --pack FOLDER...",
		Short: "Print a problem in any format as a manifest",
		Long: `Print a problem in any format that paretoplan reads as a manifest, ready for
kubectl apply. The flags that solve takes are written into it.

With --pack the problem goes into ConfigMaps, for one that is too large to apply
as it is. Converting a packed file without --pack unpacks it. If Kustomize is to
rename the ConfigMaps, it needs the component in paretoplan's config/kustomize.

Several files or a folder are packed as the instances of a BenchmarkCampaign, and
so is one file with --seeds or --bounds. A campaign's file among them gives its
settings.`,
		Example: `  paretoplan convert j1201_1.sm --time 30s | kubectl apply -f -
  paretoplan convert portfolio.yaml --pack --out packed.yaml
  paretoplan convert j120/ --pack --bounds j120/bounds.csv --algorithm auto,de --time 1s --out campaign.yaml`,
		Args: func(cmd *cobra.Command, args []string) error {
			if o.pack {
				return someArguments("problems' files or folders")(cmd, args)
			}
			return oneArgument("a problem's file")(cmd, args)
		},
		RunE: o.run,
	}
	cmd.Flags().BoolVar(&o.pack, "pack", false, "put the problem in ConfigMaps, and name them as its source")
	addNameFlag(cmd, &o.name)
	o.problem.solver.addTo(cmd)
	cmd.Flags().Int32Var(&o.seeds, "seeds", 0, "in a campaign, repeat each run with the seeds 1 to `N`")
	cmd.Flags().StringArrayVar(&o.bounds, "bounds", nil, "for a campaign, a CSV `file` of best known values; repeatable")
	o.problem.reading.addTo(cmd)
	addNotesFlag(cmd)
	o.out.addTo(cmd)
	return cmd
}

func (o *convertOptions) run(cmd *cobra.Command, args []string) error {
	if err := cmp.Or(checkName(o.name), o.out.refuseInputs(args...), o.out.refuseInputs(o.bounds...)); err != nil {
		return err
	}
	if o.out.isPlannersFile() || o.out.extension() == ".json" {
		return fault.At(outPlace, "convert writes a manifest in YAML, so it cannot be %s; name a file that ends in .yaml", o.out.file)
	}
	if asksForCampaign(cmd, args) {
		return o.packCampaign(cmd, args)
	}
	problem, err := o.problem.load(cmd, args[0])
	if err != nil {
		return err
	}
	if proof := problem.Infeasible(); proof != nil {
		warnf(cmd, "%v", noPlan(proof.Error()))
	}
	problem.manifest.Name = cmp.Or(o.name, problem.manifest.Name)
	return problem.write(cmd, o.out, o.pack)
}

func asksForCampaign(cmd *cobra.Command, args []string) bool {
	return len(args) > 1 || isFolder(args[0]) || cmd.Flags().Changed("seeds") || cmd.Flags().Changed("bounds")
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
	if err := o.out.refuseInputs(c.paths()...); err != nil {
		return err
	}
	object := c.file.Campaign
	object.Name = cmp.Or(o.name, object.Name)
	packer := campaign.NewPacker(object.ObjectMeta)
	for _, file := range c.instances {
		spec, warnings, err := file.Load(cmd.Context())
		for _, warning := range warnings {
			warnf(cmd, "%s: %s", file.path, warning)
		}
		if err == nil {
			err = packer.AddInstance(file.Name, spec)
		}
		if err != nil {
			return inFile(file.path, err)
		}
	}
	configMaps, files := packer.Finish()
	if len(configMaps) > campaign.MaxConfigMaps {
		return fault.At("", "the instances fill %d ConfigMaps, and a source names %d at most; pack fewer at a time", len(configMaps), campaign.MaxConfigMaps)
	}
	object.Spec.Instances = []v1alpha1.InstanceSet{{Source: &v1alpha1.InstanceFiles{Files: files}}}
	object.Spec.Bounds = nil
	if len(c.bounds) > 0 {
		packer := campaign.NewPacker(object.ObjectMeta)
		packer.AddBounds(c.bounds)
		more, files := packer.Finish()
		configMaps = append(configMaps, more...)
		object.Spec.Bounds = &files
	}
	return o.out.stream(cmd, func(w io.Writer) error { return manifest.WriteCampaign(w, object, configMaps) })
}

// campaignFlags returns the flags as bench would have them.
func (o *convertOptions) campaignFlags(cmd *cobra.Command) *campaignFlags {
	given := o.problem.solver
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
