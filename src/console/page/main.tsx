import { render } from 'preact';
import { App } from './app';
import { watchVenue } from './state/venue';
import './styles/index.css';

// The token is in a cookie by now, and should not stay in the address bar or the history.
if (location.search) history.replaceState(null, '', `/${location.hash}`);
watchVenue();
render(<App />, document.body);
