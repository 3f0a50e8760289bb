import { type CSSVariablesResolver, createTheme } from '@mantine/core';

const small = { defaultProps: { size: 'xs' } };
/** Help stands under its field, so that fields side by side stay level. */
const field = {
  defaultProps: { size: 'xs', inputWrapperOrder: ['label', 'input', 'error', 'description'] },
};

export const theme = createTheme({
  primaryColor: 'blue',
  primaryShade: 8,
  defaultRadius: 'sm',
  fontFamily: 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif',
  spacing: { xs: '4px', sm: '8px', md: '12px', lg: '16px', xl: '24px' },
  fontWeights: { medium: '500' },
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray', size: 24 } },
    Button: small,
    Checkbox: small,
    InputWrapper: field,
    Modal: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' }, padding: 'lg' } },
    MultiSelect: field,
    SegmentedControl: small,
    Select: field,
    Text: small,
    Textarea: field,
    TextInput: field,
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs' } },
  },
});

/** Mantine's own dimmed and error colours have too little contrast for small text. */
export const colourVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#565e66',
    '--mantine-color-error': '#b92525',
    '--mantine-color-placeholder': '#6c747c',
    '--mantine-color-anchor': '#1864ab',
    '--line': '#dee2e6',
    '--shade': '#f5f6f8',
    '--chosen': '#e3effb',
    '--caution': '#8a5200',
  },
  dark: {
    '--mantine-color-body': '#1c1d20',
    '--mantine-color-text': '#dcdee1',
    '--mantine-color-dimmed': '#a6abb2',
    '--mantine-color-error': '#ff9494',
    '--mantine-color-placeholder': '#989da4',
    '--line': '#36383d',
    '--shade': '#242629',
    '--chosen': '#1d3249',
    '--caution': '#f2bf5e',
  },
});
