# The two under apps/ are in data/icons, from where they are installed too.
ui_resources += [
  'icons/scalable/actions/hence-checkpoint-symbolic.svg',
  'icons/scalable/actions/hence-eraser-symbolic.svg',
  'icons/scalable/actions/hence-fill-symbolic.svg',
  'icons/scalable/actions/hence-generate-symbolic.svg',
  'icons/scalable/actions/hence-line-symbolic.svg',
  'icons/scalable/actions/hence-move-symbolic.svg',
  'icons/scalable/actions/hence-nonogram-symbolic.svg',
  'icons/scalable/actions/hence-pencil-symbolic.svg',
  'icons/scalable/actions/hence-rectangle-symbolic.svg',
  'icons/scalable/actions/hence-rule-symbolic.svg',
  'icons/scalable/actions/hence-region-symbolic.svg',
  'icons/scalable/actions/hence-why-symbolic.svg',
  'icons/scalable/apps/org.hence.Hence.svg',
  'icons/symbolic/apps/org.hence.Hence-symbolic.svg',
]
