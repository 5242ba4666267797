apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: selection}
spec:
  selection:
    budgets: [1200, 800, 900]
    periodNames: ["2027", "2028", "2029"]
    criteria: [{name: Visitors}, {name: Noise, sense: Minimize}]
    projects:
      - {name: Flood wall, costs: [350, 250], mandatory: true}
      - {name: Access road, costs: [300], benefits: {Visitors: [40, 30, 20], Noise: [4]}}
      - {name: Museum, costs: [400, 350], benefits: {Visitors: [260, 200], Noise: [1.5]}, after: [Access road]}
      - {name: Stadium, costs: [1050], benefits: {Visitors: [420, 330, 210], Noise: [9]}, excludes: [Wetland park]}
      - {name: Wetland park, costs: [200, 100], benefits: {Visitors: [110, 90], Noise: [-3]}}
      - {name: Café, costs: [182.5], benefits: {Visitors: [50], Noise: [0.5]}}
    synergies:
      - {projects: [Museum, Café], saving: 60}
