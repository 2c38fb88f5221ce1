/** The library's classes whose instances are entities. */
export const EXCALIBUR_ENTITIES = [
  'Entity',
  'Actor',
  'Label',
  'ScreenElement',
  'Trigger',
  'ParticleEmitter',
  'GpuParticleEmitter',
  'Particle',
  'TileMap',
  'IsometricMap',
  'IsometricTile',
  'Transition',
  'FadeInOut',
  'CrossFade',
  'Slide',
];

export const EXCALIBUR_DEPENDENCIES: Readonly<Record<string, readonly string[]>> = {
  BodyComponent: ['TransformComponent', 'MotionComponent'],
  ActionsComponent: ['TransformComponent', 'MotionComponent'],
};

/** The library's components by the strings that named them before 0.29. */
export const EXCALIBUR_TYPE_KEYS: Readonly<Record<string, string>> = {
  'ex.actions': 'ActionsComponent',
  'ex.body': 'BodyComponent',
  'ex.collider': 'ColliderComponent',
  'ex.debuggraphics': 'DebugGraphicsComponent',
  'ex.graphics': 'GraphicsComponent',
  'ex.isometricentity': 'IsometricEntityComponent',
  'ex.motion': 'MotionComponent',
  'ex.parallax': 'ParallaxComponent',
  'ex.pointer': 'PointerComponent',
  'ex.transform': 'TransformComponent',
};
