import controlStyles from '../../../media/styles/controls.css';
import pageStyles from '../../../media/styles/page.css';
import recorderStyles from '../../../media/styles/recorder.css';
import { adoptStyles } from '../controls/styles';

export function adoptPageStyles(target: Window): void {
  adoptStyles(target, pageStyles, controlStyles, recorderStyles);
}
