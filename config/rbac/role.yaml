---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: paretoplan-manager
rules:
- apiGroups:
  - ""
  resources:
  - configmaps
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - watch
- apiGroups:
  - ""
  resources:
  - events
  - pods
  verbs:
  - list
  - watch
- apiGroups:
  - ""
  resources:
  - serviceaccounts
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - batch
  resources:
  - jobs
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - events.k8s.io
  resources:
  - events
  verbs:
  - create
  - patch
- apiGroups:
  - paretoplan.io
  resources:
  - benchmarkcampaigns
  - schedulingproblems
  verbs:
  - get
  - list
  - patch
  - watch
- apiGroups:
  - paretoplan.io
  resources:
  - benchmarkcampaigns/finalizers
  - schedulingproblems/finalizers
  - solverruns/finalizers
  verbs:
  - update
- apiGroups:
  - paretoplan.io
  resources:
  - benchmarkcampaigns/status
  - schedulingproblems/status
  - solverruns/status
  - solvertasks/status
  verbs:
  - patch
- apiGroups:
  - paretoplan.io
  resources:
  - solverruns
  - solvertasks
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - watch
- apiGroups:
  - rbac.authorization.k8s.io
  resources:
  - rolebindings
  - roles
  verbs:
  - create
  - delete
  - get
  - list
  - watch
