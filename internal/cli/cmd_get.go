package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	_ "k8s.io/client-go/plugin/pkg/client/auth/oidc" // For kubeconfigs with that provider, as in kubectl.
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// kindsByName holds each word for a kind that kubectl takes, in the singular.
var kindsByName = map[string]remote.Kind{
	"problem": remote.Problem, "schedulingproblem": remote.Problem,
	"run": remote.Run, "solverrun": remote.Run, "srun": remote.Run,
	"campaign": remote.Campaign, "benchmarkcampaign": remote.Campaign,
}

type getOptions struct {
	ref             remote.Ref
	cluster         clusterFlags
	wait            bool
	waitForCreation bool
	timeout         time.Duration
	// output has the format for every kind, and the rest for a campaign.
	output campaignOutput
}

func getCommand() *cobra.Command {
	var o getOptions
	cmd := &cobra.Command{
		Use:   "get (problem/NAME | run/NAME | campaign/NAME)",
		Short: "Print a result from a cluster",
		Long: `Print the result of a problem or a run in a cluster, as solve would print it, or
the rows that a campaign has so far, as bench would.`,
		Example: `  paretoplan get problem/depot --wait
  paretoplan get run/what-if -n planning --out result.json
  paretoplan get campaign/j120 --wait --out rows.csv`,
		Args:              o.parseRef,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              o.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&o.wait, "wait", false, "wait for the result, and show progress")
	flags.BoolVar(&o.waitForCreation, "wait-for-creation", false, "as --wait, but also wait for a resource that does not exist yet")
	flags.DurationVar(&o.timeout, "timeout", 0, "give up after this long, such as 5m")
	o.output.addTo(cmd, asJSON, asYAML, asCSV)
	addNotesFlag(cmd)
	o.cluster.addTo(flags)
	return cmd
}

// parseRef takes problem/depot, "problem depot", and what kubectl get -o name prints.
func (o *getOptions) parseRef(_ *cobra.Command, args []string) error {
	word, name, _ := strings.Cut(strings.Join(args, "/"), "/")
	if name == "" || strings.Contains(name, "/") {
		return errors.New("name one problem, run or campaign, as in problem/depot")
	}
	kind, ok := kindsByName[strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(word), "."+v1alpha1.GroupVersion.Group), "s")]
	if !ok {
		return fault.At("", "%s", fault.Unknown("kind", remote.Kind(word), []remote.Kind{remote.Problem, remote.Run, remote.Campaign}))
	}
	o.ref = remote.Ref{Kind: kind, Name: name}
	return nil
}

func (o *getOptions) run(cmd *cobra.Command, _ []string) error {
	if err := o.output.validate(cmd); err != nil {
		return err
	}
	switch format := o.output.format; {
	case o.ref.Kind == remote.Campaign && format == asYAML:
		return fault.At("--output", "a campaign is printed as table, csv or json")
	case o.ref.Kind == remote.Campaign:
		return o.printCampaign(cmd)
	case format == asCSV:
		return fault.At("--output", "a %s is printed as table, json or yaml; export makes CSV of one plan", o.ref.Kind)
	case o.output.tables != printer.CampaignOptions{}:
		return fault.At("", "--summary and --all-measures are for a campaign")
	}
	result, err := fetch(cmd, o, remote.Get)
	if err != nil {
		return err
	}
	warnOfNotes(cmd, result.Spec)
	if len(result.Front) > 0 && result.Message != "" {
		warn(cmd, result.Message)
	}
	return o.output.print(cmd, &result)
}

// printCampaign prints the rows that there are, even of a campaign that has stalled.
func (o *getOptions) printCampaign(cmd *cobra.Command) error {
	rows, err := fetch(cmd, o, remote.GetCampaign)
	if err != nil {
		return err
	}
	if rows.Stalled != nil {
		o.output.divertToPartial(cmd)
	}
	return cmp.Or(o.output.printRows(cmd, rows.Result), rows.Stalled)
}

// getter is remote.Get or remote.GetCampaign.
type getter[T any] func(context.Context, *rest.Config, remote.Ref, remote.Options) (T, error)

// fetch calls get with the cluster, the timeout and a progress bar.
func fetch[T any](cmd *cobra.Command, o *getOptions, get getter[T]) (none T, _ error) {
	config, namespace, err := o.cluster.connection()
	if err != nil {
		return none, err
	}
	o.ref.Namespace = namespace
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	if o.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.timeout, fmt.Errorf("the timeout of %v has passed", o.timeout))
		defer cancel()
	}
	bar := printer.NewProgressBar(cmd.ErrOrStderr())
	defer bar.Clear()

	var lastProgress string
	result, err := get(ctx, config, o.ref, remote.Options{
		Wait:            o.wait || o.waitForCreation,
		WaitForCreation: o.waitForCreation,
		Progress: func(p remote.Progress) {
			lastProgress = p.Message
			bar.Show(p.Fraction, p.Message)
		},
		Warn: func(warning string) {
			bar.Clear()
			warn(cmd, warning)
		},
	})
	if err != nil && ctx.Err() != nil {
		err = fmt.Errorf("stopped waiting for %s: %w", o.ref, context.Cause(ctx))
		if lastProgress != "" {
			err = fmt.Errorf("%w\nthe work goes on in the cluster: %s", err, lastProgress)
		}
	}
	return result, err
}

// clusterFlags are those by which kubectl finds a cluster, a user and a namespace.
type clusterFlags struct {
	kubeconfig string
	overrides  clientcmd.ConfigOverrides
}

func (c *clusterFlags) addTo(flags *pflag.FlagSet) {
	flags.StringVar(&c.kubeconfig, "kubeconfig", "", "the kubeconfig `file`, in place of $KUBECONFIG or ~/.kube/config")
	names := clientcmd.RecommendedConfigOverrideFlags("")
	names.ClusterOverrideFlags.APIServer.ShortName = "s"
	clientcmd.BindOverrideFlags(&c.overrides, flags, names)
}

// connection finds the cluster and the namespace by kubectl's rules.
func (c *clusterFlags) connection() (*rest.Config, string, error) {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath = c.kubeconfig
	rules.MigrationRules = nil // They would copy a file in the user's home.
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, &c.overrides)
	config, err := loader.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, "", fault.At("", "no cluster is configured; give --kubeconfig, or use solve, which needs none")
	} else if err != nil {
		return nil, "", fault.At("kubeconfig", "%v", err)
	}
	namespace, _, err := loader.Namespace()
	return config, namespace, err
}
