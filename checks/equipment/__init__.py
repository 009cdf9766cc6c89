"""Equipment in earthquake: the force on a unit, and the loads that it puts on its anchors."""
