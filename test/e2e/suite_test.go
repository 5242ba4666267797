//go:build e2e

// Package e2e tests the installed operator as its users meet it: through kubectl,
// Helm and the command line, with pods on a real kubelet. Run it with `make e2e`.
//
// A test that disturbs the manager or the API server does not call t.Parallel, so
// it runs alone. All others run side by side, each in a namespace of its own.
package e2e

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/client-go/dynamic"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"k8s.io/klog/v2"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const repository = "../.."

// cluster is the cluster under test, as its administrator sees it.
var cluster struct {
	client.Client
	config    *rest.Config
	clientset *kubernetes.Clientset
	dynamic   *dynamic.DynamicClient

	kubeconfig string
	image      string
	// script is hack/cluster/cluster, or empty where the cluster is not the local one.
	script string
}

func TestMain(m *testing.M) {
	// The clients would report at length the disruptions that the tests cause.
	klog.SetLogger(logr.Discard())
	log.SetLogger(logr.Discard())
	err := connect()
	if release := os.Getenv("PARETOPLAN_KUBERNETES"); err == nil && release != "" {
		err = checkVersion("v" + release)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	m.Run()
}

func connect() (err error) {
	cluster.kubeconfig = os.Getenv("PARETOPLAN_E2E_KUBECONFIG")
	cluster.image = os.Getenv("PARETOPLAN_E2E_IMAGE")
	cluster.script = os.Getenv("PARETOPLAN_E2E_CLUSTER")
	if cluster.kubeconfig == "" || cluster.image == "" {
		return errors.New("these tests never use the current context: run them with 'make e2e'")
	}
	if cluster.config, err = clientcmd.BuildConfigFromFlags("", cluster.kubeconfig); err != nil {
		return err
	}
	cluster.config.QPS = -1
	if err := v1alpha1.AddToScheme(scheme.Scheme); err != nil {
		return err
	}
	if cluster.clientset, err = kubernetes.NewForConfig(cluster.config); err != nil {
		return err
	}
	if cluster.dynamic, err = dynamic.NewForConfig(cluster.config); err != nil {
		return err
	}
	cluster.Client, err = client.New(cluster.config, client.Options{})
	return err
}

// checkVersion keeps a suite that passes on one Kubernetes from vouching for another.
func checkVersion(want string) error {
	server, err := cluster.clientset.ServerVersion()
	if err != nil {
		return err
	}
	if server.GitVersion != want {
		return fmt.Errorf("the API server is of Kubernetes %s, but PARETOPLAN_KUBERNETES asks for %s", server.GitVersion, want)
	}
	var nodes corev1.NodeList
	if err := cluster.List(context.Background(), &nodes); err != nil {
		return err
	}
	for _, node := range nodes.Items {
		if got := node.Status.NodeInfo.KubeletVersion; got != want {
			return fmt.Errorf("the kubelet on %s is of Kubernetes %s, but PARETOPLAN_KUBERNETES asks for %s", node.Name, got, want)
		}
	}
	return nil
}

// needLocalCluster skips a test whose disruption cannot be caused through the API.
func needLocalCluster(t *testing.T) {
	t.Helper()
	if cluster.script == "" {
		t.Skip("only the local cluster can have this disruption")
	}
}
