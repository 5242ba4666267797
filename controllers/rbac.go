package controllers

// What the manager may do, from which config/rbac/role.yaml is generated. It
// reads no Secret, and edits no spec: its patches are of metadata and status. It
// patches ConfigMaps and tasks only to adopt them after a restore.
//
// It patches a task's status only to fail a task whose pods cannot say so themselves.
// It holds update on finalizers because some clusters ask for that of whoever
// sets an owner reference.

// +kubebuilder:rbac:groups=paretoplan.io,resources=schedulingproblems;benchmarkcampaigns,verbs=get;list;watch;patch
// +kubebuilder:rbac:groups=paretoplan.io,resources=solverruns;solvertasks,verbs=get;list;watch;create;patch;delete
// +kubebuilder:rbac:groups=paretoplan.io,resources=schedulingproblems/status;solverruns/status;solvertasks/status;benchmarkcampaigns/status,verbs=patch
// +kubebuilder:rbac:groups=paretoplan.io,resources=schedulingproblems/finalizers;solverruns/finalizers;benchmarkcampaigns/finalizers,verbs=update
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;patch;delete
// +kubebuilder:rbac:groups="",resources=serviceaccounts,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=roles;rolebindings,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=pods,verbs=list;watch
// +kubebuilder:rbac:groups="",resources=events,verbs=list;watch
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch
